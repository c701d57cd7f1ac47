package org.mixhawkes.table.cells;

import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.DecimalMark;

/**
 * A fast path for 2024-01-31T08:30:15, with or without a fraction and Z or +01:00. A column of exact times has a
 * distinct cell in every row, and the general pattern is slow.
 */
final class IsoStamps {
    /** A digit here is the largest that may stand in its place. */
    private static final String SHAPE = "9999-99-99T29:59:59";

    private static final String OFFSET_SHAPE = "19:59";

    private IsoStamps() {}

    /** Null for any other form. */
    static @Nullable WrittenDate parse(String text) {
        if (!hasShape(text, 0, SHAPE) || twoDigits(text, 11) > 23) {
            return null;
        }
        int end = SHAPE.length();
        if (hasShape(text, end, ".9")) {
            do {
                end++;
            } while (hasShape(text, end, "9"));
        }
        double offset = Double.NaN;
        if (end == text.length() - 1 && text.charAt(end) == 'Z') {
            offset = 0;
        } else if (end == text.length() - 6 && hasShape(text, end + 1, OFFSET_SHAPE) && isSign(text.charAt(end))) {
            int seconds = 3600 * twoDigits(text, end + 1) + 60 * twoDigits(text, end + 4);
            offset = text.charAt(end) == '-' ? -seconds : seconds;
        } else if (end < text.length()) {
            return null;
        }
        double seconds = NumberSyntax.parse(text.substring(17, end), DecimalMark.POINT);
        double clock = 3600.0 * twoDigits(text, 11) + 60.0 * twoDigits(text, 14) + seconds;
        return new WrittenDate(text.substring(0, 4), text.substring(5, 7), text.substring(8, 10), clock, offset);
    }

    private static boolean isSign(char c) {
        return c == '+' || c == '-';
    }

    private static boolean hasShape(String text, int from, String shape) {
        if (from + shape.length() > text.length()) {
            return false;
        }
        for (int i = 0; i < shape.length(); i++) {
            char wanted = shape.charAt(i);
            char c = text.charAt(from + i);
            boolean fits = Character.isDigit(wanted) ? (c >= '0' && c <= wanted) : c == wanted;
            if (!fits && !(wanted == 'T' && c == ' ')) {
                return false;
            }
        }
        return true;
    }

    private static int twoDigits(String text, int at) {
        return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
    }
}
