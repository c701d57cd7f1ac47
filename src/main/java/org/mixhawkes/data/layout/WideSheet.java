package org.mixhawkes.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** {@code counts(day1:day30)}: a column for each bin. */
final class WideSheet {
    private WideSheet() {}

    /** A row for each filled cell. A row of the sheet with none gives one that only names its subject. */
    static InputTable toLong(Model model, Layout.Counts counts, InputTable table, Encoding encoding, Notes notes) {
        BinColumns bins = BinColumns.of(names(model, counts.wide().orElseThrow(), table, encoding, notes), table);
        bins.remember(encoding);
        int size = table.rowCount();
        if (size == 0) {
            return table;
        }
        int[] columns = bins.names().stream()
                .mapToInt(name -> table.find(name).orElseThrow())
                .toArray();
        InputTable stacked = Reshaped.stacked(table, columns, counts.count());
        int[] cells = Reshaped.quiet(stacked)
                .labels(stacked.find(counts.count()).orElseThrow())
                .codes();
        IntStream.Builder kept = IntStream.builder();
        for (int row = 0; row < size; row++) {
            int[] filled = IntStream.iterate(row, cell -> cell < cells.length, cell -> cell + size)
                    .filter(cell -> cells[cell] >= 0)
                    .toArray();
            IntStream.of(filled.length == 0 ? new int[] {row} : filled).forEach(kept);
        }
        int[] rows = kept.build().toArray();
        double[] ofBin = Columns.doubles(bins.times());
        double[] times = Arrays.stream(rows)
                .mapToDouble(cell -> cells[cell] < 0 ? Double.NaN : ofBin[cell / size])
                .toArray();
        return Reshaped.with(
                Reshaped.rows(stacked, rows), NumericCells.like(named(bins.times(), counts.time()), times));
    }

    private static Column named(Column kind, String name) {
        double[] none = new double[0];
        if (kind instanceof Column.DateTimes) {
            return new Column.DateTimes(name, none, none);
        }
        return kind instanceof Column.Dates ? new Column.Dates(name, none) : new Column.Numbers(name, none);
    }

    private static List<String> names(Model model, Layout.Wide wide, InputTable table, Encoding encoding, Notes notes) {
        List<String> all = table.names();
        int first = Inputs.column(model, table, wide.first());
        Optional<BinColumns> fitted = BinColumns.known(encoding);
        if (fitted.isPresent() && Sheet.find(table, wide.last()).isEmpty()) {
            List<String> shorter = fitted.get().names().stream()
                    .filter(name -> table.find(name).isPresent())
                    .toList();
            notes.note(table.source() + " has " + shorter.size() + " of the columns of " + wide + ".");
            return shorter;
        }
        int last = Inputs.column(model, table, wide.last());
        List<String> between = all.subList(Math.min(first, last), Math.max(first, last) + 1);
        String pattern = BinColumns.pattern(all.get(first));
        if (!pattern.equals(BinColumns.pattern(all.get(last))) || (pattern.isEmpty() && last < first)) {
            throw model.errorAt(
                    Variable.column(wide.first()),
                    "'" + wide.first() + "' and '" + wide.last() + "' are not the first and the"
                            + " last of one series of columns, such as day1:day30. Rename them, or correct the range.");
        }
        if (pattern.isEmpty()) {
            notes.note("The " + between.size() + " columns of " + wide
                    + " are read as bins 1, 2, 3 and so on, in the order of the file.");
            if (between.stream().allMatch(name -> BinColumns.pattern(name).isEmpty())) {
                return between;
            }
            throw model.errorAt(
                    Variable.column(wide.first()),
                    "Only some of the columns of " + wide + " have a number or a date in their"
                            + " name. Name them alike, as in day1, day2, day3.");
        }
        List<String> series = all.stream()
                .filter(name -> BinColumns.pattern(name).equals(pattern))
                .toList();
        double[] times = Columns.doubles(BinColumns.of(series, table).times());
        double from = times[series.indexOf(all.get(first))];
        double to = times[series.indexOf(all.get(last))];
        if (to < from) {
            throw model.errorAt(Variable.column(wide.first()), "This range runs backwards. Put its first bin first.");
        }
        // By their numbers and not by their places, since sorted names run day1, day10, day2.
        List<String> bins = IntStream.range(0, times.length)
                .filter(k -> times[k] >= from && times[k] <= to)
                .mapToObj(series::get)
                .toList();
        List<String> strays =
                between.stream().filter(name -> !series.contains(name)).toList();
        if (!strays.isEmpty()) {
            notes.warn("Among the columns of " + wide + ", these are named differently, and were not read as bins: "
                    + Words.list(strays) + ". If they are bins, name them like the others.");
        }
        if (series.size() > bins.size()) {
            notes.note("These columns lie outside " + wide + ", and were not read: "
                    + Words.list(
                            series.stream().filter(name -> !bins.contains(name)).toList()) + ".");
        }
        return bins;
    }

    /** Neighbouring rows that agree in all but their time and count become one. */
    static Table toWide(Layout.Counts counts, BinColumns bins, Table table) {
        Column time = table.column(CellText.clean(counts.time()));
        Column count = table.column(CellText.clean(counts.count()));
        List<Column> others = new ArrayList<>(table.columns());
        others.removeAll(List.of(time, count));
        List<double[]> keys = others.stream().map(Columns::doubles).toList();
        int[] starts = IntStream.range(0, table.rowCount())
                .filter(row -> row == 0 || keys.stream().anyMatch(key -> Double.compare(key[row], key[row - 1]) != 0))
                .toArray();
        Map<Double, double[]> cells = new LinkedHashMap<>();
        for (double bin : Columns.doubles(bins.times())) {
            cells.put(
                    bin,
                    DoubleStream.generate(() -> Double.NaN).limit(starts.length).toArray());
        }
        double[] times = Columns.doubles(time);
        double[] values = Columns.doubles(count);
        int wideRow = -1;
        for (int row = 0; row < times.length; row++) {
            wideRow += wideRow + 1 < starts.length && starts[wideRow + 1] == row ? 1 : 0;
            Objects.requireNonNull(cells.get(times[row]))[wideRow] = values[row];
        }
        List<Column> columns = new ArrayList<>();
        for (Column other : others) {
            columns.add(
                    other instanceof Column.Integers whole
                            ? new Column.Integers(
                                    other.name(),
                                    Arrays.stream(starts)
                                            .map(row -> whole.values()[row])
                                            .toArray())
                            : NumericCells.select(other, starts));
        }
        double[] order = Columns.doubles(bins.times());
        for (int bin = 0; bin < order.length; bin++) {
            columns.add(new Column.Numbers(bins.names().get(bin), Objects.requireNonNull(cells.get(order[bin]))));
        }
        return new Table(columns);
    }
}
