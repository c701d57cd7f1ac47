package org.mixhawkes.table.cells;

import java.time.ZoneId;
import java.util.function.IntFunction;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.text.Caller;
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

    public static Origin typed(String source, ReadOptions options, Notes notes) {
        return new Origin(source, row -> source + ", row " + (row + 1), Dialect.TYPED, options, notes);
    }

    /** How a message about a whole column starts. */
    public String about(String column) {
        return source + ": column " + CellText.quoted(column);
    }

    /** Moments with their days counted in the zone that the user named, if any. */
    Column inZone(Column column) {
        ZoneId zone = options.timeZone();
        if (zone == null || !(column instanceof Column.DateTimes times)) {
            return column;
        }
        if (!times.zoned()) {
            notes.note(about(column.name()) + " has no time zone, so " + Caller.option("time-zone")
                    + " leaves it as written.");
            return column;
        }
        return Moments.zoned(times.name(), times.seconds(), zone);
    }
}
