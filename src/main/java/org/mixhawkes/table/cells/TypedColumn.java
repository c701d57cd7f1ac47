package org.mixhawkes.table.cells;

import java.util.List;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.text.InputException;

/**
 * A column that came with a type: from Arrow, Parquet, R or Python. Labels here are a factor.
 *
 * @param caveat tells what its file left unsaid, which matters only if the values are used
 */
record TypedColumn(Column column, Origin origin, Runnable caveat) implements SourceColumn {
    /** Days from 1970 to the years 0 and 10000, beyond which a date is a code or a fault. */
    private static final double FIRST_DAY = -719_528;

    private static final double LAST_DAY = 2_932_897;

    /** Plain text gets the same care as the cells of a file. */
    static SourceColumn of(Column column, Origin origin) {
        return column instanceof Column.Labels labels && !labels.declaredOrder()
                ? new WrittenColumn(text(labels, origin), List.of(), () -> {})
                : new TypedColumn(column, origin, () -> {});
    }

    private static TextColumn text(Column.Labels labels, Origin origin) {
        return new TextColumn(CellText.clean(labels.name()), TextCells.of(labels), origin);
    }

    @Override
    public String name() {
        return CellText.clean(column.name());
    }

    /** The column as it came. */
    Column usable() {
        if (column instanceof Column.Unreadable unreadable) {
            throw new InputException(origin.about(name()) + " has the type " + unreadable.type()
                    + ", which a model cannot use. Convert it to numbers, text or dates.");
        }
        return column;
    }

    @Override
    public Column values() {
        caveat.run();
        return checked();
    }

    private Column checked() {
        if (usable() instanceof Column.Labels factor) {
            return LabelCells.readFactor(text(factor, origin), factor.declaredOrder());
        }
        if (column instanceof Column.Dates dates) {
            requireWithin(dates.days(), FIRST_DAY, LAST_DAY, "a date that is not in the calendar");
        } else if (column instanceof Column.DateTimes times) {
            requireWithin(times.localDays(), FIRST_DAY, LAST_DAY, "a date that is not in the calendar");
        } else if (!(column instanceof Column.Logicals)) {
            double[] values =
                    new MissingCodes(origin.options().missingCodes(), name()).without(Columns.doubles(column));
            requireWithin(values, -Double.MAX_VALUE, Double.MAX_VALUE, "an infinite value");
            return new Column.Numbers(name(), values);
        }
        return origin.inZone(column);
    }

    private void requireWithin(double[] values, double least, double most, String fault) {
        for (int row = 0; row < values.length; row++) {
            if (values[row] < least || values[row] > most) {
                throw new InputException(origin.place().apply(row) + ": column " + CellText.quoted(name()) + " has "
                        + fault + ". Correct it, or make it missing.");
            }
        }
    }

    @Override
    public Column.Numbers numbers() {
        if (column instanceof Column.Labels factor) {
            return new TextReading(text(factor, origin), List.of()).numbers();
        }
        if (column instanceof Column.Dates || column instanceof Column.DateTimes) {
            throw new InputException(
                    origin.about(name()) + " holds dates, where numbers are needed. Check the model's column names.");
        }
        return new Column.Numbers(name(), Columns.doubles(values()));
    }

    @Override
    public Column times() {
        if (column instanceof Column.Labels factor) {
            return new TextReading(text(factor, origin), List.of()).times();
        }
        if (column instanceof Column.Dates || column instanceof Column.DateTimes) {
            return values();
        }
        Column.Numbers numbers = numbers();
        // A column with no value at all is logical in R, and is harmless.
        if (column instanceof Column.Logicals) {
            requireWithin(numbers.values(), 2, 2, "true or false, where a time is needed");
        }
        return NumericDates.recognise(numbers, origin);
    }

    @Override
    public Column.Labels labels() {
        Column values = checked();
        return values instanceof Column.Labels labels ? labels : Columns.labels(values);
    }
}
