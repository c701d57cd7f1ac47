package org.mixhawkes.table.cells;

import java.util.List;
import org.mixhawkes.table.Column;

/**
 * A column whose cells are text.
 *
 * @param neighbours the table's columns of text
 * @param check throws if the reader met a fault that matters only when this column is used
 */
public record WrittenColumn(TextColumn column, List<TextColumn> neighbours, Runnable check) implements SourceColumn {
    @Override
    public String name() {
        return column.name();
    }

    @Override
    public Column values() {
        return reading().values();
    }

    @Override
    public Column.Numbers numbers() {
        return reading().numbers();
    }

    @Override
    public Column times() {
        return reading().times();
    }

    @Override
    public Column.Labels labels() {
        check.run();
        return LabelCells.read(column);
    }

    private TextReading reading() {
        check.run();
        return new TextReading(column, neighbours);
    }
}
