package org.mixhawkes.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale and on every JDK. */
public final class NumberText {
    private static final MathContext FOUR_DIGITS = new MathContext(4);

    private NumberText() {}

    /** The shortest text that reads back as the same number. Whole numbers have no point. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
        }
        if (value == Math.rint(value) && Math.abs(value) <= 0x1p53) {
            return Long.toString((long) value);
        }
        // Double.toString gives other digits before JDK 19 than after. This is the later algorithm.
        String text = NumberOutput.toString(value, true);
        return text.indexOf('E') < 0 ? text : text.replace(".0E", "E").replace('E', 'e');
    }

    /** Four significant digits, or the whole part if that is longer. */
    public static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return exact(value);
        }
        boolean wholePartIsLonger = Math.abs(value) >= 1e3 && Math.abs(value) < 1e15;
        return exact(
                wholePartIsLonger
                        ? Math.rint(value)
                        : Double.parseDouble(
                                new BigDecimal(value).round(FOUR_DIGITS).toString()));
    }
}
