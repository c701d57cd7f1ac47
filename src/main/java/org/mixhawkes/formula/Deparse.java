package org.mixhawkes.formula;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mixhawkes.text.Words;

/** Writes names, strings and numbers as R's {@code deparse} does, since the names of coefficients are made of them. */
public final class Deparse {
    private static final Pattern SYNTACTIC = Pattern.compile("(\\p{L}|\\.(?![0-9]))[\\p{L}\\p{M}\\p{Nd}._]*");
    private static final Set<String> RESERVED = Set.of(
            "TRUE",
            "FALSE",
            "NULL",
            "NA",
            "NaN",
            "Inf",
            "if",
            "else",
            "for",
            "in",
            "while",
            "repeat",
            "break",
            "next",
            "function");

    private Deparse() {}

    public static String name(String name) {
        return SYNTACTIC.matcher(name).matches() && !RESERVED.contains(name) ? name : quote(name, "`");
    }

    public static String string(String text) {
        return quote(text, "\"");
    }

    /** Fixed notation, unless scientific is shorter. */
    public static String number(double value) {
        if (!Double.isFinite(value) || value == 0) {
            return Words.number(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        String fixed = decimal.toPlainString();
        String scientific = scientific(decimal);
        return fixed.length() <= scientific.length() ? fixed : scientific;
    }

    /** As C writes it: {@code 1.5e+03}. */
    public static String scientific(BigDecimal decimal) {
        int exponent = decimal.precision() - decimal.scale() - 1;
        return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    public static String vector(List<Double> values) {
        return values.stream().map(Deparse::number).collect(Collectors.joining(", ", "c(", ")"));
    }

    private static String quote(String text, String mark) {
        String escaped = text.replace("\\", "\\\\")
                .replace(mark, "\\" + mark)
                .replace("\n", "\\n")
                .replace("\r", "\\r")
                .replace("\t", "\\t");
        return mark + escaped + mark;
    }
}
