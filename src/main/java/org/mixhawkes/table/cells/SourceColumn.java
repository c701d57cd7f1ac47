package org.mixhawkes.table.cells;

import org.mixhawkes.table.Column;

/** A column of a user's table, which can be read in each role that {@link InputTable} offers. */
public interface SourceColumn {
    String name();

    Column values();

    Column.Numbers numbers();

    Column times();

    Column.Labels labels();
}
