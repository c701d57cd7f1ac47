package org.mixhawkes.table;

/** A column of a user's table, which can be read in each role that {@link InputTable} offers. */
interface SourceColumn {
    String name();

    Column values();

    Column.Numbers numbers();

    Column times();

    Column.Labels labels();
}
