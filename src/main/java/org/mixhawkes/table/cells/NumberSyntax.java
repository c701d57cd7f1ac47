package org.mixhawkes.table.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.DecimalMark;

/** Reads one number as people write it. Java's own syntax is too wide: it takes 1d, 0x1p3 and Infinity. */
public final class NumberSyntax {
    /** Longer than any number that a program writes, and short enough that no cell is slow to match. */
    private static final int MAX_LENGTH = 400;

    /** Groups of three, or India's groups of two before the last three, with one separator throughout. */
    private static final Pattern GROUPED = Pattern.compile(
            "[-+]?(?:[1-9]\\d{0,2}([,. '\u2019])\\d{3}(?:\\1\\d{3})*" + "|[1-9]\\d?(,)(?:\\d\\d,)+\\d{3})");

    private NumberSyntax() {}

    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text, DecimalMark.POINT)) || !Double.isNaN(parse(text, DecimalMark.COMMA));
    }

    /** NaN unless the whole text is a finite number. */
    public static double parse(String text, DecimalMark mark) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return Double.NaN;
        }
        double value = plain(text, mark);
        return Double.isNaN(value) ? grouped(CellText.narrowed(text).replace('\u2212', '-'), mark) : value;
    }

    private static double grouped(String text, DecimalMark mark) {
        int fraction = text.indexOf(mark.symbol);
        String whole = fraction < 0 ? text : text.substring(0, fraction);
        if (whole.length() > 4 && GROUPED.matcher(whole).matches()) {
            return plain(whole.replaceAll("[^-\\d]", "") + text.substring(whole.length()), mark);
        }
        return plain(text, mark);
    }

    private static double plain(String text, DecimalMark mark) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == mark.symbol) {
            end = afterDigits(text, end + 1);
            digits = end - start - 1;
        }
        if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            int exponent = afterSign(text, end + 1);
            end = afterDigits(text, exponent);
            digits = end == exponent ? 0 : digits;
        }
        if (digits == 0 || end < text.length()) {
            return Double.NaN;
        }
        double value = JavaDoubleParser.parseDouble(text.replace(mark.symbol, '.'));
        // Adding zero turns -0 into 0.
        return Double.isInfinite(value) ? Double.NaN : value + 0.0;
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
