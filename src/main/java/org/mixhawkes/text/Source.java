package org.mixhawkes.text;

/** A model's text, with its line ends made plain, and the name by which errors refer to it. */
public record Source(String name, String text) {
    public Source {
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        text = text.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u2028', '\n')
                .replace('\u2029', '\n');
    }
}
