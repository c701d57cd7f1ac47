package org.mixhawkes.workflow;

import java.util.List;
import java.util.OptionalInt;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;

/**
 * A table of covariates as the subjects table of a simulated cohort. It gains a column of ids, after its own, and hides
 * the columns that the blank diary supplies.
 */
record CohortTable(InputTable table, Column.Labels ids, List<String> hidden) implements InputTable {
    @Override
    public String source() {
        return table.source();
    }

    @Override
    public int rowCount() {
        return table.rowCount();
    }

    @Override
    public List<String> names() {
        return table.names();
    }

    @Override
    public OptionalInt find(String name) {
        if (name.equals(ids.name())) {
            return OptionalInt.of(names().size());
        }
        return hidden.contains(name) ? OptionalInt.empty() : table.find(name);
    }

    @Override
    public String place(int row) {
        return table.place(row);
    }

    @Override
    public Column values(int column) {
        return column == names().size() ? ids : table.values(column);
    }

    @Override
    public Column.Numbers numbers(int column) {
        return column == names().size() ? InputTable.of(Table.of(ids), source()).numbers(0) : table.numbers(column);
    }

    @Override
    public Column times(int column) {
        return table.times(column);
    }

    @Override
    public Column.Labels labels(int column) {
        return column == names().size() ? ids : table.labels(column);
    }
}
