package org.mixhawkes.table;

import java.util.List;

/** Columns of one length. Results are built as these, and become Arrow or text at the edge. */
public record Table(List<Column> columns) {
    public Table {
        columns = List.copyOf(columns);
        for (Column column : columns) {
            if (column.size() != columns.get(0).size()) {
                throw new IllegalArgumentException("Column " + column.name() + " differs in length from the first");
            }
        }
    }

    public static Table of(Column... columns) {
        return new Table(List.of(columns));
    }

    public int rowCount() {
        return columns.isEmpty() ? 0 : columns.get(0).size();
    }

    public Column column(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No column " + name));
    }
}
