package org.mixhawkes.gateway;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.Table;

/**
 * A table that crosses a column at a time, for Renjin, which has no Arrow. Every column is doubles with NaN for
 * missing; text is R's codes, from 1, into levels.
 */
public final class CopiedTable {
    private static final String TIMES = "tsu:";
    private static final Map<Class<?>, String> FORMATS = Map.of(
            Column.Integers.class,
            "i",
            Column.Logicals.class,
            "b",
            Column.Dates.class,
            "tdD",
            Column.DateTimes.class,
            TIMES);

    private final List<Column> columns = new ArrayList<>();

    CopiedTable() {}

    CopiedTable(Table table) {
        columns.addAll(table.columns());
    }

    Table toTable() {
        return new Table(columns);
    }

    /**
     * Adds a column.
     *
     * @param format as in the Arrow C Data Interface, or "factor" for text whose levels are in order
     */
    public void add(String name, String format, double[] values, String[] levels) {
        columns.add(
                switch (format) {
                    case "g", "i" -> new Column.Numbers(name, values.clone());
                    case "b" -> Columns.logicals(name, values);
                    case "tdD" -> new Column.Dates(name, values.clone());
                    case "u", "factor" ->
                        new Column.Labels(name, fromZero(values), List.of(levels), !format.equals("u"));
                    default ->
                        format.startsWith(TIMES)
                                ? times(name, values.clone(), format.substring(TIMES.length()))
                                : new Column.Unreadable(
                                        name, values.length, format.equals("l") ? "integer64" : "struct");
                });
    }

    private static Column times(String name, double[] seconds, String zone) {
        try {
            return Moments.zoned(name, seconds, ZoneId.of(zone, ZoneId.SHORT_IDS));
        } catch (DateTimeException unknown) {
            return new Column.Unreadable(name, seconds.length, "time in the unknown zone " + zone);
        }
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

    /** As {@link #add} takes it. */
    public String format(String name) {
        Column column = toTable().column(name);
        if (column instanceof Column.Labels labels) {
            return labels.declaredOrder() ? "factor" : "u";
        }
        return FORMATS.getOrDefault(column.getClass(), "g");
    }

    public double[] values(String name) {
        Column column = toTable().column(name);
        double[] values = Columns.doubles(column);
        return column instanceof Column.Labels
                ? Arrays.stream(values).map(code -> code + 1).toArray()
                : values;
    }
}
