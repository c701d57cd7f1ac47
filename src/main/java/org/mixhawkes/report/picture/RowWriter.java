package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/** Builds a table a row at a time. A column of strings becomes text, one of ints whole numbers, and the rest numbers. */
final class RowWriter {
    private final List<String> names;
    private final List<Object[]> rows = new ArrayList<>();

    RowWriter(String... names) {
        this.names = List.of(names);
    }

    void add(Object... cells) {
        if (cells.length != names.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + names);
        }
        rows.add(cells);
    }

    Table table() {
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            int at = columns.size();
            List<Object> cells = rows.stream().map(row -> row[at]).toList();
            if (cells.stream().allMatch(String.class::isInstance)) {
                columns.add(Column.Labels.of(
                        name, cells.stream().map(String.class::cast).toList()));
            } else if (cells.stream().allMatch(Integer.class::isInstance)) {
                columns.add(new Column.Integers(
                        name, cells.stream().mapToInt(Integer.class::cast).toArray()));
            } else {
                double[] values = cells.stream()
                        .mapToDouble(cell -> ((Number) cell).doubleValue())
                        .toArray();
                columns.add(new Column.Numbers(name, values));
            }
        }
        return new Table(columns);
    }
}
