package org.mixhawkes.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Numbers and lists as they appear in sentences, whatever the locale. */
public final class Words {
    private static final int LISTED = 10;

    private Words() {}

    /** "1 subject", "1,200 subjects". */
    public static String count(long count, String noun) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits + " " + noun + (count == 1 ? "" : "s");
    }

    /** "a, b and c", cut after ten. */
    public static String list(List<String> words) {
        if (words.size() > LISTED) {
            return String.join(", ", words.subList(0, LISTED)) + " and " + (words.size() - LISTED) + " more";
        }
        return join(words, " and ");
    }

    /** "a, b or c". */
    public static String choice(List<String> words) {
        return join(words, " or ");
    }

    private static String join(List<String> words, String conjunction) {
        int last = words.size() - 1;
        return last < 1
                ? String.join("", words)
                : String.join(", ", words.subList(0, last)) + conjunction + words.get(last);
    }

    /** Digits that read back as the same number, with no trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-6 && size < 1e16)
                ? decimal.toPlainString()
                : decimal.toString().replace('E', 'e');
    }

    /** Four significant digits, or all of the whole part. */
    public static String rounded(double value) {
        return number(Math.abs(value) >= 1000 && Math.abs(value) < 1e15 ? Math.rint(value) : round(value, 4));
    }

    /** The nearest number with that many significant digits. */
    public static double round(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                        .doubleValue()
                : value;
    }
}
