package org.mixhawkes.table.cells;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.DecimalMark;

/** What stands for a missing value in one column. */
public final class MissingCodes {
    /** "None" is left out, since it is a common level, and so are "Na" and "Nan", which are names. */
    private static final Set<String> USUAL = Set.of(
            "", ".", "NA", "na", "N/A", "n/a", "N/a", "NaN", "nan", "NAN", "NULL", "null", "Null", "#N/A", "#n/a",
            "#NULL!", "<NA>", "NaT", "\\N");

    private static final Pattern ZERO_FRACTION = Pattern.compile("[.,]0{1,2}$");

    private final Set<String> words = new HashSet<>();
    private final double[] numbers;

    MissingCodes(List<String> codes, String column) {
        for (String code : codes) {
            int equals = code.indexOf('=');
            if (equals <= 0) {
                words.add(CellText.clean(code));
            } else if (CellText.folded(code.substring(0, equals)).equals(CellText.folded(column))) {
                words.add(CellText.clean(code.substring(equals + 1)));
            }
        }
        numbers = words.stream()
                .mapToDouble(word -> NumberSyntax.parse(word, DecimalMark.POINT))
                .filter(number -> !Double.isNaN(number))
                .toArray();
    }

    public static boolean isUsual(String text) {
        return text.length() <= "#NULL!".length() && USUAL.contains(text);
    }

    /** Whether the user named this text. The code -99 covers -99.0 too, but 7 does not cover the label 007. */
    boolean isNamed(String text) {
        return !words.isEmpty()
                && (words.contains(text)
                        || words.contains(ZERO_FRACTION.matcher(text).replaceFirst("")));
    }

    /** The values with NaN for each code. */
    double[] without(double[] values) {
        return numbers.length == 0
                ? values
                : Arrays.stream(values).map(x -> isNamed(x) ? Double.NaN : x).toArray();
    }

    private boolean isNamed(double value) {
        for (double number : numbers) {
            if (number == value) {
                return true;
            }
        }
        return false;
    }
}
