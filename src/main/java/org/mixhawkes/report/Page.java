package org.mixhawkes.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.mixhawkes.report.picture.Drawing;

/** An HTML page that needs no other file. Whatever is passed in is text, and is escaped. */
final class Page {
    private final StringBuilder body = new StringBuilder();
    private final List<String> sections = new ArrayList<>();
    private int figures;

    void section(String title) {
        sections.add(title);
        body.append("<h2 id=\"section-")
                .append(sections.size())
                .append("\">")
                .append(escape(title))
                .append("</h2>\n");
    }

    void heading(String title) {
        element("h3", "", title);
    }

    void paragraph(String text) {
        element("p", "", text);
    }

    void aside(String text) {
        element("p", " class=\"aside\"", text);
    }

    void warning(String text) {
        body.append("<p class=\"warning\"><strong>Warning.</strong> ")
                .append(escape(text))
                .append("</p>\n");
    }

    void code(String text) {
        element("pre", "", text.strip());
    }

    /** Each item is a lead in bold and its text. */
    void list(List<Findings.Finding> items) {
        body.append("<ul>\n");
        for (Findings.Finding item : items) {
            body.append("<li><strong>")
                    .append(escape(item.topic()))
                    .append(".</strong> ")
                    .append(escape(item.text()))
                    .append("</li>\n");
        }
        body.append("</ul>\n");
    }

    /**
     * A row of one cell is a subheading.
     *
     * @param words how many columns, from the left, hold words and not numbers
     */
    void table(List<String> header, int words, List<List<String>> rows) {
        body.append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>");
        row("th", header, words);
        body.append("</thead>\n<tbody>\n");
        for (List<String> cells : rows) {
            if (cells.size() == 1) {
                body.append("<tr class=\"part\">");
                element("th", " colspan=\"" + header.size() + "\"", cells.get(0));
                body.append("</tr>\n");
            } else {
                row("td", cells, words);
            }
        }
        body.append("</tbody>\n</table></div>\n");
    }

    void figure(Drawing drawing) {
        String svg = drawing.figure().svg(drawing.title(), "figure" + (figures + 1));
        figures++;
        body.append("<figure><div class=\"scroll\" tabindex=\"0\">")
                .append(svg)
                .append("</div><figcaption><strong>Figure ");
        body.append(figures).append(". ").append(escape(drawing.title())).append(".</strong> ");
        body.append(escape(drawing.caption())).append("</figcaption></figure>\n");
    }

    String html(String title, String subtitle) {
        StringBuilder links = new StringBuilder();
        for (int k = 0; k < sections.size(); k++) {
            links.append("<a href=\"#section-")
                    .append(k + 1)
                    .append("\">")
                    .append(escape(sections.get(k)))
                    .append("</a> ");
        }
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>%1$s</title>
                <style>
                %3$s</style>
                </head>
                <body>
                <header>
                <h1>%1$s</h1>
                <p class="aside">%2$s</p>
                <nav>%4$s</nav>
                </header>
                <main>
                %5$s</main>
                </body>
                </html>
                """.formatted(escape(title), escape(subtitle), style(), links, body);
    }

    private void row(String tag, List<String> cells, int words) {
        body.append("<tr>");
        for (int k = 0; k < cells.size(); k++) {
            element(tag, k < words ? "" : " class=\"number\"", cells.get(k));
        }
        body.append("</tr>\n");
    }

    private void element(String tag, String attributes, String text) {
        body.append('<').append(tag).append(attributes).append('>').append(escape(text));
        body.append("</").append(tag).append(">\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}&&[^\\n]]", " ");
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
