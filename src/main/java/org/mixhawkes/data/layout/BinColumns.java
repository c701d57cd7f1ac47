package org.mixhawkes.data.layout;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Moment;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Unit;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.table.cells.WrittenDate;
import org.mixhawkes.text.InputException;

/**
 * The columns of a wide sheet that are bins.
 *
 * @param times the number or the date of each
 */
public record BinColumns(List<String> names, Column times) {
    /** Splits a name at its last number: day7, V07_count. */
    private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,9})(\\D*)");

    private static final String NAMES = "bin columns";
    private static final String NUMBERS = "bin numbers";
    private static final String DATES = "bin dates";

    /** What the names of one series of bins share. */
    static String pattern(String name) {
        Matcher parts = NUMBERED.matcher(CellText.folded(name));
        return WrittenDate.parse(dateText(name)) != null
                ? "date"
                : parts.matches() ? parts.group(1) + "#" + parts.group(3) : "";
    }

    /** R's {@code read.csv} puts an X before a date. */
    private static String dateText(String name) {
        return name.replaceFirst("^[Xx](?=\\d)", "");
    }

    /** Names that share a {@link #pattern}. Those with neither a date nor a number are counted from 1. */
    static BinColumns of(List<String> names, InputTable table) {
        String pattern = pattern(names.get(0));
        // Bare numbers may be dates too, as Excel and YYYYMMDD write them.
        if (pattern.equals("date")
                || names.stream().allMatch(name -> dateText(name).matches("\\d+"))) {
            int[] none =
                    IntStream.generate(() -> Reshaped.EMPTY).limit(names.size()).toArray();
            String name = "the dates that head the columns";
            InputTable headings = Reshaped.with(
                    Reshaped.rows(table, none),
                    Column.Labels.of(
                            name, names.stream().map(BinColumns::dateText).toList()));
            return new BinColumns(names, headings.times(headings.find(name).orElseThrow()));
        }
        return new BinColumns(
                names,
                new Column.Numbers(
                        "",
                        IntStream.range(0, names.size())
                                .mapToDouble(k -> pattern.isEmpty() ? k + 1 : number(names.get(k)))
                                .toArray()));
    }

    /** The columns from the model's first to its last, where there is no sheet to show them. */
    public static BinColumns implied(Observed observed) {
        Layout.Counts counts = (Layout.Counts) observed.layout();
        Layout.Wide wide = counts.wide().orElseThrow();
        Matcher first = NUMBERED.matcher(wide.first());
        double step = counts.width() * observed.unit().orElse(Unit.DAY).seconds() / Clock.DAY;
        List<String> names = List.of();
        if (new Moment(wide.first()).isDated()
                && wide.first().length() == "2024-01-31".length()
                && Clock.isWhole(step)) {
            names = Stream.iterate(LocalDate.parse(wide.first()), day -> day.plusDays(Math.round(step)))
                    .map(LocalDate::toString)
                    .limit(Limits.BIN_COUNT)
                    .takeWhile(day -> day.compareTo(wide.last()) <= 0)
                    .toList();
        } else if (first.matches()
                && pattern(wide.first()).contains("#")
                && pattern(wide.first()).equals(pattern(wide.last()))) {
            Limits.requireImpliedBins(number(wide.last()), "Name fewer columns.");
            String format = "%0" + first.group(2).length() + "d";
            names = IntStream.rangeClosed(number(wide.first()), number(wide.last()))
                    .mapToObj(bin -> first.group(1) + String.format(Locale.ROOT, format, bin) + first.group(3))
                    .toList();
        }
        if (names.isEmpty() || !names.get(names.size() - 1).equalsIgnoreCase(wide.last())) {
            throw new InputException(
                    "The names of the columns in " + wide + " cannot be told from these two. For new subjects,"
                            + " name a range such as day1:day30 or 2024-03-01:2024-03-30; or simulate from a sheet.");
        }
        return of(names, InputTable.of(Table.of(), "the model"));
    }

    /** Those of the sheet that was fitted. */
    static Optional<BinColumns> known(Encoding encoding) {
        boolean dated = encoding.numbers().containsKey(DATES);
        return Optional.ofNullable(encoding.words().get(NAMES)).map(names -> {
            double[] times = encoding.numbers(dated ? DATES : NUMBERS, List::of).stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            return new BinColumns(names, dated ? new Column.Dates("", times) : new Column.Numbers("", times));
        });
    }

    void remember(Encoding encoding) {
        encoding.words(NAMES, () -> names);
        encoding.numbers(
                times instanceof Column.Dates ? DATES : NUMBERS,
                () -> Arrays.stream(Columns.doubles(times)).boxed().toList());
    }

    static int number(String name) {
        return Integer.parseInt(NUMBERED.matcher(CellText.folded(name)).replaceFirst("$2"));
    }
}
