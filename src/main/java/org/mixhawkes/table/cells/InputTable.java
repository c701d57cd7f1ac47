package org.mixhawkes.table.cells;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;

/**
 * A user's table. A column is interpreted only when it is asked for, and in the role that it is asked for, so a fault
 * in an unused column is no fault. A cell that does not fit its role is an {@code InputException} that names it.
 */
public interface InputTable {
    /** A table in memory. Its plain text is read as the cells of a file are, and its factors stay factors. */
    static InputTable of(Table table, String source, ReadOptions options, Notes notes) {
        return SourceTable.of(table, Origin.typed(source, options, notes), Map.of());
    }

    static InputTable of(Table table, String source, Notes notes) {
        return of(table, source, ReadOptions.DEFAULT, notes);
    }

    /** For a table whose notes have been given before, such as one stored in a fit. */
    static InputTable of(Table table, String source) {
        return of(table, source, new Notes());
    }

    /** The file's name, or a word such as "data". */
    String source();

    int rowCount();

    List<String> names();

    /** The column of that name, or the only one that has it but for case or outer spaces. Duplicates are a fault. */
    OptionalInt find(String name);

    /** Where a row is, as its user would look for it: "diary.csv, line 12". */
    String place(int row);

    /** The column as what it holds: numbers, logicals, dates, date-times or labels. Never {@code Integers}. */
    Column values(int column);

    Column.Numbers numbers(int column);

    /** The column as numbers, dates or date-times. */
    Column times(int column);

    /** The column as it was written, so that {@code 007} and {@code 7} differ. */
    Column.Labels labels(int column);

    /**
     * For a folder, each row's file as a column of this name, for a model whose subject has no column. Every file is a level,
     * even one with no rows. Empty for any other table.
     */
    default Optional<Column.Labels> fileNames(String name) {
        return Optional.empty();
    }
}
