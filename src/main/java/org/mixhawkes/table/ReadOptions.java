package org.mixhawkes.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/**
 * What the user has said of a table. Whatever is null is worked out from the table itself.
 *
 * @param missingCodes codes for a missing value: {@code -99} in any column, or {@code age=999} in one
 */
public record ReadOptions(
        List<String> missingCodes,
        @Nullable String sheet,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable Charset encoding,
        @Nullable Character delimiter) {
    public static final ReadOptions DEFAULT = new ReadOptions(List.of(), null, null, null, null, null);

    public ReadOptions {
        missingCodes = List.copyOf(missingCodes);
    }

    /** From the text of --na, --sheet, --date-order, --decimal, --encoding and --delimiter. */
    public static ReadOptions parse(
            List<String> missingCodes,
            @Nullable String sheet,
            @Nullable String dateOrder,
            @Nullable String decimalMark,
            @Nullable String encoding,
            @Nullable String delimiter) {
        return new ReadOptions(
                missingCodes,
                sheet,
                dateOrder == null ? null : dateOrderNamed(dateOrder),
                decimalMark == null ? null : decimalMarkNamed(decimalMark),
                encoding == null ? null : encodingNamed(encoding),
                delimiter == null ? null : delimiterNamed(delimiter));
    }

    private static DateOrder dateOrderNamed(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "dmy" -> DateOrder.DMY;
            case "mdy" -> DateOrder.MDY;
            case "ymd" -> DateOrder.YMD;
            default ->
                throw new InputException(Caller.option("date-order") + " must be dmy, mdy or ymd, not '" + name + "'.");
        };
    }

    private static DecimalMark decimalMarkNamed(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "point", "." -> DecimalMark.POINT;
            case "comma", "," -> DecimalMark.COMMA;
            default ->
                throw new InputException(Caller.option("decimal") + " must be point or comma, not '" + name + "'.");
        };
    }

    private static Charset encodingNamed(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    Caller.option("encoding")
                            + " must name an encoding, such as utf-8, windows-1251 or shift_jis, not '" + name + "'.",
                    e);
        }
    }

    private static char delimiterNamed(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "bar" -> '|';
            case "space" -> ' ';
            default -> {
                if (!name.matches("[\\p{Punct}\t &&[^\"]]")) {
                    throw new InputException(
                            Caller.option("delimiter") + " must be comma, semicolon, tab, bar, space or one"
                                    + " punctuation mark, not '" + name + "'.");
                }
                yield name.charAt(0);
            }
        };
    }
}
