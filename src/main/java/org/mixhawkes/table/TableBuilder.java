package org.mixhawkes.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Builds a table a cell at a time, in reading order. Its columns are declared first, so it may have no rows. */
public final class TableBuilder {
    private enum Kind {
        LABELS,
        INTEGERS,
        NUMBERS,
        LOGICALS
    }

    private record Growing(String name, Kind kind, DoubleStream.Builder cells, Map<String, Integer> levels) {
        Column finish() {
            double[] values = cells.build().toArray();
            return switch (kind) {
                case LABELS -> new Column.Labels(name, whole(values), List.copyOf(levels.keySet()), false);
                case INTEGERS -> new Column.Integers(name, whole(values));
                case NUMBERS -> new Column.Numbers(name, values);
                case LOGICALS -> Columns.logicals(name, values);
            };
        }
    }

    private final List<Growing> columns = new ArrayList<>();
    private int next;

    public TableBuilder labels(String... names) {
        return declare(Kind.LABELS, names);
    }

    public TableBuilder integers(String... names) {
        return declare(Kind.INTEGERS, names);
    }

    public TableBuilder numbers(String... names) {
        return declare(Kind.NUMBERS, names);
    }

    public TableBuilder logicals(String... names) {
        return declare(Kind.LOGICALS, names);
    }

    public TableBuilder add(double... values) {
        for (double value : values) {
            nextColumn(false).cells().add(value);
        }
        return this;
    }

    public TableBuilder add(String... labels) {
        for (String label : labels) {
            Growing column = nextColumn(true);
            column.cells()
                    .add(column.levels()
                            .computeIfAbsent(label, unused -> column.levels().size()));
        }
        return this;
    }

    public TableBuilder add(boolean truth) {
        return add(truth ? 1 : 0);
    }

    public Table table() {
        return new Table(columns.stream().map(Growing::finish).toList());
    }

    private TableBuilder declare(Kind kind, String... names) {
        for (String name : names) {
            columns.add(new Growing(name, kind, DoubleStream.builder(), new LinkedHashMap<>()));
        }
        return this;
    }

    /** A row with a cell too many or too few soon puts text among numbers, and is caught here. */
    private Growing nextColumn(boolean text) {
        Growing column = columns.get(next);
        if (text != (column.kind() == Kind.LABELS)) {
            throw new IllegalArgumentException("Column " + column.name() + " holds " + column.kind());
        }
        next = (next + 1) % columns.size();
        return column;
    }

    private static int[] whole(double[] cells) {
        return Arrays.stream(cells).mapToInt(cell -> (int) cell).toArray();
    }
}
