package org.mixhawkes.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/** Builds a table a cell at a time, in reading order. Its columns are declared first, so it may have no rows. */
public final class Rows {
    private record Growing(String name, DoubleStream.Builder cells, BiFunction<String, double[], Column> finish) {}

    private final List<Growing> columns = new ArrayList<>();
    private final List<Map<String, Integer>> levels = new ArrayList<>();
    private int next;

    public Rows labels(String... names) {
        for (String name : names) {
            int at = columns.size();
            declare(
                    (same, cells) -> new Column.Labels(
                            same, whole(cells), List.copyOf(levels.get(at).keySet()), false),
                    name);
        }
        return this;
    }

    public Rows integers(String... names) {
        return declare((name, cells) -> new Column.Integers(name, whole(cells)), names);
    }

    public Rows numbers(String... names) {
        return declare(Column.Numbers::new, names);
    }

    public Rows logicals(String... names) {
        return declare(Rows::truths, names);
    }

    public Rows add(double... values) {
        for (double value : values) {
            columns.get(next).cells().add(value);
            next = (next + 1) % columns.size();
        }
        return this;
    }

    public Rows add(String... labels) {
        for (String label : labels) {
            Map<String, Integer> known = levels.get(next);
            add(known.computeIfAbsent(label, unused -> known.size()));
        }
        return this;
    }

    public Rows add(boolean truth) {
        return add(truth ? 1 : 0);
    }

    public Table table() {
        return new Table(columns.stream()
                .map(column -> column.finish()
                        .apply(column.name(), column.cells().build().toArray()))
                .toList());
    }

    private Rows declare(BiFunction<String, double[], Column> finish, String... names) {
        for (String name : names) {
            columns.add(new Growing(name, DoubleStream.builder(), finish));
            levels.add(new LinkedHashMap<>());
        }
        return this;
    }

    private static int[] whole(double[] cells) {
        return Arrays.stream(cells).mapToInt(cell -> (int) cell).toArray();
    }

    private static Column truths(String name, double[] cells) {
        byte[] values = new byte[cells.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = (byte) cells[row];
        }
        return new Column.Logicals(name, values);
    }
}
