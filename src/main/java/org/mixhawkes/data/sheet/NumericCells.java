package org.mixhawkes.data.sheet;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Words;

/** Any column seen as numbers, with NaN for missing: a label is its code, a date its day, a date-time its second. */
public final class NumericCells {
    private NumericCells() {}

    public static double value(Column column, int row) {
        if (column instanceof Column.Numbers numbers) {
            return numbers.values()[row] + 0.0;
        } else if (column instanceof Column.Labels labels) {
            return labels.codes()[row] < 0 ? Double.NaN : labels.codes()[row];
        } else if (column instanceof Column.Logicals logicals) {
            return logicals.values()[row] < 0 ? Double.NaN : logicals.values()[row];
        } else if (column instanceof Column.Dates dates) {
            return dates.days()[row];
        }
        return ((Column.DateTimes) column).seconds()[row];
    }

    /** A value of the column as its user would write it. */
    public static String text(Column column, double value) {
        if (Double.isNaN(value)) {
            return "missing";
        } else if (column instanceof Column.Labels labels) {
            return "'" + labels.levels().get((int) value) + "'";
        } else if (column instanceof Column.Logicals) {
            return value == 1 ? "TRUE" : "FALSE";
        } else if (column instanceof Column.Dates && Math.abs(value) < 1e9) {
            return LocalDate.ofEpochDay((long) value).toString();
        } else if (column instanceof Column.DateTimes && Math.abs(value) < 1e14) {
            return Instant.ofEpochMilli(Math.round(value * 1000)).toString();
        }
        return Words.number(value);
    }

    /** A column of the same name and kind with these values. Date-times are taken to have no zone. */
    public static Column like(Column kind, double[] values) {
        String name = kind.name();
        if (kind instanceof Column.Labels labels) {
            List<String> levels = labels.declaredOrder() ? labels.levels() : Ordering.levels(labels.levels());
            int[] recoded = positions(labels.levels(), levels);
            int[] codes = new int[values.length];
            for (int row = 0; row < codes.length; row++) {
                codes[row] = Double.isNaN(values[row]) ? -1 : recoded[(int) values[row]];
            }
            return new Column.Labels(name, codes, levels, labels.declaredOrder());
        } else if (kind instanceof Column.Logicals) {
            byte[] flags = new byte[values.length];
            for (int row = 0; row < flags.length; row++) {
                flags[row] = (byte) (Double.isNaN(values[row]) ? -1 : values[row]);
            }
            return new Column.Logicals(name, flags);
        } else if (kind instanceof Column.DateTimes) {
            double[] days = new double[values.length];
            for (int row = 0; row < days.length; row++) {
                days[row] = Math.floor(values[row] / Clock.DAY);
            }
            return new Column.DateTimes(name, values, days);
        }
        return kind instanceof Column.Dates ? new Column.Dates(name, values) : new Column.Numbers(name, values);
    }

    /** These rows of the column, in this order. */
    public static Column select(Column column, int[] rows) {
        double[] values = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            values[k] = value(column, rows[k]);
        }
        Column selected = like(column, values);
        if (column instanceof Column.DateTimes from && selected instanceof Column.DateTimes to) {
            for (int k = 0; k < rows.length; k++) {
                to.localDays()[k] = from.localDays()[rows[k]];
                to.offsets()[k] = from.offsets()[rows[k]];
            }
        }
        return selected;
    }

    /** Where each word is among the others, or -1. */
    public static int[] positions(List<String> words, List<String> among) {
        Map<String, Integer> index = new HashMap<>();
        for (String word : among) {
            index.put(word, index.size());
        }
        return words.stream().mapToInt(word -> index.getOrDefault(word, -1)).toArray();
    }
}
