package org.mixhawkes.text;

/** A stretch of a source, from {@code start} up to {@code end}, counted in code points. */
public record Span(Source source, int start, int end) {
    private static final int CONTEXT = 70;

    public Span to(Span last) {
        return new Span(source, start, last.end);
    }

    public String text() {
        return new String(source.text().codePoints().toArray(), start, end - start);
    }

    /** The fault as {@code file:line:column: message}, above the line with carets under this span. */
    public InputException error(String message) {
        int[] points = source.text().codePoints().toArray();
        int line = 1;
        int lineStart = 0;
        for (int at = 0; at < start; at++) {
            if (points[at] == '\n') {
                line++;
                lineStart = at + 1;
            }
        }
        int lineEnd = start;
        while (lineEnd < points.length && points[lineEnd] != '\n') {
            lineEnd++;
        }
        int from = Math.max(lineStart, start - CONTEXT);
        int to = Math.min(lineEnd, start + CONTEXT);
        StringBuilder shown = new StringBuilder(from > lineStart ? "..." : "");
        int indent = shown.length() + start - from;
        for (int at = from; at < to; at++) {
            shown.appendCodePoint(Character.isISOControl(points[at]) ? ' ' : points[at]);
        }
        shown.append(to < lineEnd ? "..." : "");
        String carets = " ".repeat(indent) + "^".repeat(Math.max(1, Math.min(end, to) - start));
        return new InputException(source.name() + ":" + line + ":" + (start - lineStart + 1) + ": " + message + "\n    "
                + shown + "\n    " + carets);
    }
}
