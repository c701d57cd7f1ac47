package org.mixhawkes.data;

import java.util.Optional;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.InputException;

/** A column that the model uses, with the table that it came from. */
record Field(Sheet sheet, Column column) {
    /** Two rows of one subject that differ. */
    record Change(int from, int to) {}

    String name() {
        return column.name();
    }

    double value(int row) {
        return Cells.value(column, row);
    }

    String text(int row) {
        return Cells.text(column, value(row));
    }

    String place(int row) {
        return sheet.table().place(row);
    }

    /** "diary.csv, line 3: 'count' is -1", and then the complaint. */
    InputException error(int row, String complaint) {
        return new InputException(place(row) + ": '" + name() + "' is " + text(row) + complaint);
    }

    /** A row in which the subject has a value, or -1. */
    int rowWithValue(int subject) {
        for (int row : sheet.rowsOf(subject)) {
            if (!Double.isNaN(value(row))) {
                return row;
            }
        }
        return -1;
    }

    /** The value of a column that does not change within the subject, or NaN if it has none. */
    double constant(int subject) {
        int row = rowWithValue(subject);
        return row < 0 ? Double.NaN : value(row);
    }

    Optional<Change> change(int subject) {
        int first = rowWithValue(subject);
        for (int row : sheet.rowsOf(subject)) {
            if (!Double.isNaN(value(row)) && value(row) != value(first)) {
                return Optional.of(new Change(first, row));
            }
        }
        return Optional.empty();
    }

    InputException error(Change change, String subject, String cure) {
        return error(
                change.to(),
                ", but subject " + subject + " has " + text(change.from()) + " at " + place(change.from()) + ". "
                        + cure);
    }
}
