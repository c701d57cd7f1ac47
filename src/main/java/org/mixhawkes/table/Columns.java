package org.mixhawkes.table;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    /** As {@link #labels}, but a date-time is written so that it reads back with its own day. */
    public static Column.Labels written(Column column) {
        Column.Labels labels = labels(column);
        if (!(column instanceof Column.DateTimes times)) {
            return labels;
        }
        Map<String, Integer> levels = new LinkedHashMap<>();
        int[] codes = new int[times.size()];
        Arrays.setAll(
                codes,
                row -> labels.codes()[row] < 0
                        ? -1
                        : levels.computeIfAbsent(Moments.text(times, row), unused -> levels.size()));
        return new Column.Labels(column.name(), codes, List.copyOf(levels.keySet()), false);
    }

    /** One column under another, if they hold the same kind of value. A part with no value at all is of any kind. */
    public static Optional<Column> stacked(String name, List<Column> parts) {
        List<Column> filled = parts.stream().filter(Columns::hasValue).toList();
        if (filled.stream().allMatch(part -> part instanceof Column.Numbers || part instanceof Column.Integers)) {
            return Optional.of(new Column.Numbers(name, joined(parts, Columns::doubles)));
        } else if (filled.stream().allMatch(Column.Logicals.class::isInstance)) {
            return Optional.of(logicals(name, joined(parts, Columns::doubles)));
        } else if (filled.stream().allMatch(part -> part instanceof Column.Dates || part instanceof Column.DateTimes)) {
            return Moments.stacked(name, parts);
        }
        return filled.stream().allMatch(Column.Labels.class::isInstance)
                ? Optional.of(stackedLabels(name, parts))
                : Optional.empty();
    }

    static double[] joined(List<Column> parts, Function<Column, double[]> values) {
        return parts.stream().map(values).flatMapToDouble(DoubleStream::of).toArray();
    }

    /** The levels keep a declared order only if one part lists them all, and no other part has them in another order. */
    private static Column stackedLabels(String name, List<Column> parts) {
        List<List<String>> orders = parts.stream()
                .map(part -> part instanceof Column.Labels labels ? labels.levels() : List.<String>of())
                .toList();
        List<String> longest = Collections.max(orders, Comparator.comparingInt(List::size));
        Map<String, Integer> levels = new LinkedHashMap<>();
        longest.forEach(level -> levels.putIfAbsent(level, levels.size()));
        boolean declared =
                parts.stream().allMatch(part -> !(part instanceof Column.Labels labels) || labels.declaredOrder());
        IntStream.Builder codes = IntStream.builder();
        for (int i = 0; i < parts.size(); i++) {
            int[] own = orders.get(i).stream()
                    .mapToInt(level -> levels.computeIfAbsent(level, unused -> levels.size()))
                    .toArray();
            declared &= IntStream.range(1, own.length).allMatch(level -> own[level - 1] < own[level]);
            DoubleStream.of(doubles(parts.get(i)))
                    .forEach(code -> codes.add(Double.isNaN(code) ? -1 : own[(int) code]));
        }
        return new Column.Labels(
                name,
                codes.build().toArray(),
                List.copyOf(levels.keySet()),
                declared && levels.size() == longest.size());
    }

    public static boolean hasValue(Column column) {
        return DoubleStream.of(doubles(column)).anyMatch(value -> !Double.isNaN(value));
    }
}
