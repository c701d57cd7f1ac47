package org.mixhawkes.data.sheet;

import java.util.Optional;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.InputException;

/** A column that the model uses, with the table that it came from. */
public record Field(Sheet sheet, Column column) {
    /** Two rows of one subject that differ. */
    public record Change(int from, int to) {}

    public String name() {
        return column.name();
    }

    public double value(int row) {
        return NumericCells.value(column, row);
    }

    public String text(int row) {
        return NumericCells.text(column, value(row));
    }

    public String place(int row) {
        return sheet.table().place(row);
    }

    /** "diary.csv, line 3: 'count' is -1", and then the complaint. */
    public InputException error(int row, String complaint) {
        return new InputException(place(row) + ": '" + name() + "' is " + text(row) + complaint);
    }

    /** A row in which the subject has a value, or -1. */
    public int rowWithValue(int subject) {
        for (int row : sheet.rowsOf(subject)) {
            if (!Double.isNaN(value(row))) {
                return row;
            }
        }
        return -1;
    }

    /** The value of a column that does not change within the subject, or NaN if it has none. */
    public double constant(int subject) {
        int row = rowWithValue(subject);
        return row < 0 ? Double.NaN : value(row);
    }

    public Optional<Change> change(int subject) {
        int first = rowWithValue(subject);
        for (int row : sheet.rowsOf(subject)) {
            if (!Double.isNaN(value(row)) && value(row) != value(first)) {
                return Optional.of(new Change(first, row));
            }
        }
        return Optional.empty();
    }

    public InputException error(Change change, String subject, String cure) {
        return error(
                change.to(),
                ", but subject " + subject + " has " + text(change.from()) + " at " + place(change.from()) + ". "
                        + cure);
    }
}
