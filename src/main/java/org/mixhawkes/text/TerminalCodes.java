package org.mixhawkes.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps a user's text from acting on the terminal that shows it. */
public final class TerminalCodes {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\n\t\r]]|\r(?!\n)");

    private TerminalCodes() {}

    /** With each control character but line ends and tabs written as \x1b is. */
    public static String spelledOut(String text) {
        return CONTROL.matcher(text)
                .replaceAll(code -> String.format(
                        Locale.ROOT, "\\\\x%02x", (int) code.group().charAt(0)));
    }
}
