package org.mixhawkes.gateway;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Table;

/**
 * A table that crosses a column at a time, for Renjin, which has no Arrow. Every column is doubles with NaN for
 * missing; text is R's codes, from 1, into levels.
 */
public final class CopiedTable {
    private final List<Column> columns = new ArrayList<>();

    CopiedTable() {}

    CopiedTable(Table table) {
        columns.addAll(table.columns());
    }

    Table toTable() {
        return new Table(columns);
    }

    public void addNumbers(String name, double[] values) {
        columns.add(new Column.Numbers(name, values.clone()));
    }

    public void addLogicals(String name, double[] values) {
        columns.add(Columns.logicals(name, values));
    }

    public void addDates(String name, double[] days) {
        columns.add(new Column.Dates(name, days.clone()));
    }

    public void addDateTimes(String name, double[] seconds, double[] localDays) {
        columns.add(new Column.DateTimes(name, seconds.clone(), localDays.clone()));
    }

    /** Levels whose order counts. */
    public void addFactor(String name, double[] codes, String[] levels) {
        columns.add(new Column.Labels(name, fromZero(codes), List.of(levels), true));
    }

    /** Levels whose order means nothing. */
    public void addText(String name, double[] codes, String[] levels) {
        columns.add(new Column.Labels(name, fromZero(codes), List.of(levels), false));
    }

    private static int[] fromZero(double[] codes) {
        return Arrays.stream(codes)
                .mapToInt(code -> Double.isNaN(code) ? -1 : (int) code - 1)
                .toArray();
    }

    public String[] names() {
        return columns.stream().map(Column::name).toArray(String[]::new);
    }

    /** Empty unless the column is text. */
    public String[] levels(String name) {
        return toTable().column(name) instanceof Column.Labels labels
                ? labels.levels().toArray(String[]::new)
                : new String[0];
    }

    public double[] values(String name) {
        Column column = toTable().column(name);
        if (column instanceof Column.Numbers numbers) {
            return numbers.values().clone();
        }
        if (column instanceof Column.Integers integers) {
            return IntStream.of(integers.values())
                    .mapToDouble(value -> value == Column.Integers.MISSING ? Double.NaN : value)
                    .toArray();
        }
        if (column instanceof Column.Labels labels) {
            return IntStream.of(labels.codes())
                    .mapToDouble(code -> code < 0 ? Double.NaN : code + 1)
                    .toArray();
        }
        throw new IllegalArgumentException("Column " + name + " holds neither numbers nor text");
    }
}
