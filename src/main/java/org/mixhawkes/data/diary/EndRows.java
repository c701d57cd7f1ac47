package org.mixhawkes.data.diary;

import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** {@code times(t, status = s)}: finds the row at which each subject's follow-up ends. */
final class EndRows {
    private EndRows() {}

    /** The column of times, with nothing on the rows of events. */
    static Field of(Field time, EventFlags status, Inputs inputs) {
        int size = time.column().size();

        for (int row = 0; row < size; row++) {
            if (Double.isNaN(status.value(row)) && !Double.isNaN(time.value(row))) {
                throw status.field()
                        .error(row, ", so the row is neither an event nor the end of follow-up. Fill it in.");
            }
            if (Double.isNaN(time.value(row)) && !Double.isNaN(status.value(row))) {
                throw time.error(row, ", but the row has a status. Give its time, or remove the row.");
            }
        }
        Field ends = only(time, status, 0);
        String code = "'" + status.field().name() + "' is " + status.censoredCode();
        inputs.requireConstant(
                ends,
                "On both rows " + code + ", but a subject has one end of follow-up. Remove one row."
                        + inputs.oneSeriesHint());
        List<String> endless = IntStream.range(0, inputs.ids().size())
                .filter(subject -> ends.rowWithValue(subject) < 0)
                .mapToObj(inputs.ids()::get)
                .toList();
        if (!endless.isEmpty()) {
            throw new InputException(
                    time.sheet().table().source() + " has no row on which " + code + " for "
                            + Words.count(endless.size(), "subject") + " (" + Words.list(endless)
                            + "), so the end of their"
                            + " follow-up is not known. Add that row for each, at the time of the last event if follow-up ended there.");
        }
        return ends;
    }

    /** The times of the rows with this status. */
    static Field only(Field time, EventFlags status, int flag) {
        double[] values = IntStream.range(0, time.column().size())
                .mapToDouble(row -> status.value(row) == flag ? time.value(row) : Double.NaN)
                .toArray();
        return new Field(
                time.sheet(),
                time.column() instanceof Column.DateTimes moments
                        ? new Column.DateTimes(time.name(), values, moments.localDays())
                        : NumericCells.like(time.column(), values));
    }
}
