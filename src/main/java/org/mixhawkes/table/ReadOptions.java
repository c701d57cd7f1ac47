package org.mixhawkes.table;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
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
        @Nullable Character delimiter,
        @Nullable ZoneId timeZone) {
    public static final ReadOptions DEFAULT = new ReadOptions(List.of(), null, null, null, null, null, null);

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
                delimiter == null ? null : delimiterNamed(delimiter),
                null);
    }

    /** With the text of --time-zone. */
    public ReadOptions inZone(String name) {
        // GMT-2 is west of Greenwich in Java and east of it in R and Unix, and a name such as CST means several zones.
        if (name.matches("UTC|GMT|Z|[-+]\\d\\d:\\d\\d|[A-Za-z]+/.+")) {
            try {
                return new ReadOptions(
                        missingCodes, sheet, dateOrder, decimalMark, encoding, delimiter, ZoneId.of(name));
            } catch (DateTimeException e) {
                throw unknownZone(name);
            }
        }
        throw unknownZone(name);
    }

    private static InputException unknownZone(String name) {
        return new InputException(Caller.option("time-zone")
                + " must be a zone such as America/Denver or UTC, or an offset such as +01:00, not '" + name + "'.");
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
