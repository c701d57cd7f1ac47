package org.mixhawkes.data.layout;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.NumberSyntax;
import org.mixhawkes.table.cells.NumericDates;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.table.cells.WrittenDate;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** {@code times(date, clock = time)}: the time of day in a column of its own. */
final class TimeOfDay {
    private static final Pattern WRITTEN = Pattern.compile(
            "(?<hour>\\d\\d?)(?=\\s*[:hap]|\\.\\d\\d\\s*[ap])(?:[:h.](?<minute>[0-5]\\d)?(?::(?<second>[0-5]\\d(?:[.,]\\d+)?))?)?"
                    + "\\s*(?:(?<half>[ap])\\.?m?\\.?|uhr|h)?");

    private TimeOfDay() {}

    static boolean isWritten(String text) {
        return text.contains(":") && !Double.isNaN(seconds(text));
    }

    /** Since midnight, or NaN if the text is no time of day. A spreadsheet may put a date of its own before it. */
    private static double seconds(String text) {
        Matcher clock = WRITTEN.matcher(CellText.folded(text));
        if (!clock.matches()) {
            WrittenDate stamp = text.contains(":") ? WrittenDate.parse(text) : null;
            return stamp == null || Math.abs(stamp.offset()) > 0 ? Double.NaN : stamp.clock();
        }
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        String minute = clock.group("minute");
        String second = clock.group("second");
        double seconds = 3600.0 * (half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0))
                + (minute == null ? 0 : 60 * Integer.parseInt(minute))
                + (second == null ? 0 : Double.parseDouble(second.replace(',', '.')));
        return seconds > Clock.DAY || (half != null && hour > 12) ? Double.NaN : seconds;
    }

    /** The table with date-times in place of its dates. */
    static InputTable joined(Model model, Layout.Times layout, InputTable table, Notes notes) {
        Column dates = table.times(Inputs.column(model, table, layout.time()));
        int column = Inputs.column(model, table, layout.clock().orElseThrow());
        String name = table.names().get(column);
        double[] days = dates instanceof Column.DateTimes moments ? moments.localDays() : Columns.doubles(dates);
        if (dates instanceof Column.Numbers && Arrays.stream(days).anyMatch(Double::isFinite)) {
            throw model.errorAt(
                    Variable.column(layout.time()),
                    "'clock' goes with dates, but '" + dates.name() + "' holds plain numbers. Give"
                            + " dates, or add the time of day to the numbers as a fraction and remove 'clock'.");
        }
        double[] clock = read(table, column, notes);
        IntPredicate ends =
                layout.end() instanceof End.Status status ? RowFilter.endRows(model, table, status) : row -> false;
        double[] seconds = new double[days.length];
        for (int row = 0; row < days.length; row++) {
            if (Double.isNaN(clock[row]) && ends.test(row)) {
                notes.note(
                        "Where the row that ends follow-up has no '" + name + "', the whole of its day was followed.");
                clock[row] = Clock.DAY;
            }
            seconds[row] = days[row] * Clock.DAY + clock[row];
        }
        int[] halves = IntStream.range(0, days.length)
                .filter(row -> Double.isNaN(days[row]) != Double.isNaN(clock[row]))
                .toArray();
        if (halves.length > 0) {
            boolean dated = Double.isNaN(clock[halves[0]]);
            throw new InputException(table.place(halves[0]) + ": '" + (dated ? name : dates.name())
                    + "' is missing. In all, "
                    + Words.count(halves.length, "row") + " of the diary lack" + (halves.length == 1 ? "s" : "")
                    + " the date or the time of day. Fill them in"
                    + (dated ? ", or remove clock = " + Deparse.name(name) + " to count the events by day." : "."));
        }
        return Reshaped.with(
                table, NumericCells.like(new Column.DateTimes(dates.name(), new double[0], new double[0]), seconds));
    }

    private static double[] read(InputTable table, int column, Notes notes) {
        Column.Labels cells = Reshaped.quiet(table).labels(column);
        if (!cells.levels().isEmpty() && cells.levels().stream().allMatch(NumberSyntax::isNumber)) {
            return fromNumbers(table.numbers(column), table, notes);
        }
        double[] ofLevel =
                cells.levels().stream().mapToDouble(TimeOfDay::seconds).toArray();
        int[] codes = cells.codes();
        int[] bad = IntStream.range(0, codes.length)
                .filter(row -> codes[row] >= 0 && Double.isNaN(ofLevel[codes[row]]))
                .toArray();
        if (bad.length > 0) {
            throw new InputException(table.place(bad[0]) + ": '" + cells.name()
                    + "' has cells that are not a time of day such as 08:30 or 8:30 pm: "
                    + Words.list(Arrays.stream(bad)
                            .map(row -> codes[row])
                            .distinct()
                            .mapToObj(code -> CellText.quoted(cells.levels().get(code)))
                            .toList())
                    + ". Correct them, or remove clock = " + Deparse.name(cells.name())
                    + " to count the events by day.");
        }
        return Arrays.stream(codes)
                .mapToDouble(code -> code < 0 ? Double.NaN : ofLevel[code])
                .toArray();
    }

    /** Numbers are taken only in the forms that their range settles. */
    private static double[] fromNumbers(Column.Numbers column, InputTable table, Notes notes) {
        double[] known = Arrays.stream(column.values()).filter(Double::isFinite).toArray();
        double most = Arrays.stream(known).max().orElse(0);
        boolean negative = Arrays.stream(known).anyMatch(value -> value < 0);
        boolean whole = Arrays.stream(known).allMatch(value -> value == Math.rint(value));
        boolean maybeMinutes = !whole
                && Arrays.stream(known)
                        .allMatch(value -> value % 1 < 0.595 && Math.abs(100 * value - Math.rint(100 * value)) < 1e-6);
        DoubleUnaryOperator toSeconds;
        String form;
        if (!negative && most < 1) {
            form = "fractions of a day";
            toSeconds = NumericDates::excelSeconds;
        } else if (!negative && most <= 24 && !maybeMinutes) {
            form = "hours";
            toSeconds = hours -> hours * 3600;
        } else if (!negative && whole && most <= 2400 && Arrays.stream(known).allMatch(value -> value % 100 < 60)) {
            form = "hours and minutes, so that 830 is 08:30";
            toSeconds = digits -> Math.floor(digits / 100) * 3600 + digits % 100 * 60;
        } else if (!negative && most > 2400 && most <= Clock.DAY) {
            form = "seconds since midnight";
            toSeconds = DoubleUnaryOperator.identity();
        } else {
            throw new InputException(table.source() + ": '" + column.name()
                    + "' holds numbers, and it is not clear what times of day they are. Write them as 08:30.");
        }
        notes.note("'" + column.name() + "' holds numbers, which were read as " + form + ".");
        return Arrays.stream(column.values()).map(toSeconds).toArray();
    }

    /** Date-times as dates and times of day, to the microsecond. */
    static Table split(Layout.Times layout, Table table) {
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            if (!CellText.folded(column.name()).equals(CellText.folded(layout.time()))) {
                columns.add(column);
                continue;
            }
            double[] seconds = Arrays.stream(Columns.doubles(column))
                    .map(value -> column instanceof Column.Dates ? value * Clock.DAY : value)
                    .toArray();
            double[] days = Arrays.stream(seconds)
                    .map(value -> Math.floor(value / Clock.DAY))
                    .toArray();
            columns.add(new Column.Dates(column.name(), days));
            columns.add(Column.Labels.of(
                    layout.clock().orElseThrow(),
                    IntStream.range(0, days.length)
                            .mapToObj(row -> Double.isNaN(days[row])
                                    ? ""
                                    : DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(
                                            1000 * (long) (1e6 * (seconds[row] - days[row] * Clock.DAY)))))
                            .toList()));
        }
        return new Table(columns);
    }
}
