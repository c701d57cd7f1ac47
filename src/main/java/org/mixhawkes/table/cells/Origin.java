package org.mixhawkes.table.cells;

import java.util.function.IntFunction;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.text.Notes;

/**
 * Where a table came from, and what its user has said of it.
 *
 * @param place names a row as its user would look for it
 */
public record Origin(String source, IntFunction<String> place, Dialect dialect, ReadOptions options, Notes notes) {
    /** What the way that a table was saved hints about its numbers. */
    public enum Dialect {
        /** Saved where the decimal mark is usually a point. */
        COMMAS,
        /** Saved where the decimal mark is usually a comma. */
        SEMICOLONS,
        OTHER_TEXT,
        /** A workbook, or a table with typed columns, where one column tells nothing of another. */
        TYPED
    }

    static Origin typed(String source, ReadOptions options, Notes notes) {
        return new Origin(source, row -> source + ", row " + (row + 1), Dialect.TYPED, options, notes);
    }

    /** How a message about a whole column starts. */
    String about(String column) {
        return source + ": column " + CellText.quoted(column);
    }
}
