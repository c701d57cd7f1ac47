package org.mixhawkes.table;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns one kind of column into another. */
public final class Columns {
    private Columns() {}

    /** From 0, 1 and NaN. */
    public static Column.Logicals logicals(String name, double[] values) {
        byte[] truths = new byte[values.length];
        for (int row = 0; row < values.length; row++) {
            truths[row] = Double.isNaN(values[row]) ? -1 : (byte) values[row];
        }
        return new Column.Logicals(name, truths);
    }

    /** The number behind each row, or NaN: a label's code, a date's day, a date-time's seconds. */
    public static double[] doubles(Column column) {
        if (column instanceof Column.Numbers numbers) {
            return numbers.values();
        }
        if (column instanceof Column.Dates dates) {
            return dates.days();
        }
        if (column instanceof Column.DateTimes times) {
            return times.seconds();
        }
        double[] values = new double[column.size()];
        if (column instanceof Column.Integers integers) {
            int[] whole = integers.values();
            Arrays.setAll(values, row -> whole[row] == Column.Integers.MISSING ? Double.NaN : whole[row]);
        } else if (column instanceof Column.Logicals logicals) {
            Arrays.setAll(values, row -> logicals.values()[row] < 0 ? Double.NaN : logicals.values()[row]);
        } else if (column instanceof Column.Labels labels) {
            Arrays.setAll(values, row -> labels.codes()[row] < 0 ? Double.NaN : labels.codes()[row]);
        } else {
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    /** Each row as text that loses nothing, or null if it is missing. */
    static IntFunction<@Nullable String> texts(Column column) {
        double[] values = doubles(column);
        return row -> Double.isNaN(values[row]) ? null : text(column, values[row]);
    }

    private static String text(Column column, double value) {
        if (column instanceof Column.Labels labels) {
            return labels.levels().get((int) value);
        }
        if (column instanceof Column.Logicals) {
            return value == 1 ? "TRUE" : "FALSE";
        }
        if (column instanceof Column.Dates) {
            return LocalDate.ofEpochDay((long) Math.floor(value)).toString();
        }
        if (column instanceof Column.DateTimes) {
            double whole = Math.floor(value);
            return Instant.ofEpochSecond((long) whole, 1000 * Math.round(1e6 * (value - whole)))
                    .toString();
        }
        return NumberText.exact(value);
    }

    /** The column as the labels that it would be printed as. */
    public static Column.Labels labels(Column column) {
        double[] values = doubles(column);
        Map<Double, Integer> codeOfValue = new HashMap<>();
        Map<String, Integer> levels = new LinkedHashMap<>();
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            if (Double.isNaN(values[row])) {
                codes[row] = -1;
            } else if (row > 0 && values[row] == values[row - 1]) {
                codes[row] = codes[row - 1];
            } else {
                codes[row] = codeOfValue.computeIfAbsent(
                        values[row], value -> levels.computeIfAbsent(text(column, value), unused -> levels.size()));
            }
        }
        return new Column.Labels(column.name(), codes, List.copyOf(levels.keySet()), false);
    }
}
