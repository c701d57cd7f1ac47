package org.mixhawkes.data.review;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.Layout;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Rows of events with no time. One such row alone only names a subject who had none. */
final class UndatedEvents {
    private UndatedEvents() {}

    static void warn(Evidence evidence, Notes notes) {
        if (!(evidence.observed.layout() instanceof Layout.Times) || evidence.time.isEmpty()) {
            return;
        }
        Field time = evidence.time.get();
        IntStream.Builder lost = IntStream.builder();
        boolean oneEach = evidence.subjects.size() > 2;
        for (Evidence.Kept subject : evidence.subjects) {
            int[] rows = time.sheet().rowsOf(subject.place());
            int[] undated = Arrays.stream(rows)
                    .filter(row -> Double.isNaN(time.value(row)))
                    .toArray();
            oneEach &= undated.length == 1;
            if (rows.length > 1) {
                Arrays.stream(undated).forEach(lost);
            }
        }
        int[] rows = lost.build().toArray();
        // A row for every subject is a roll of the subjects, and no event.
        if (rows.length > 0 && !oneEach) {
            notes.warn("'" + time.name() + "' is missing on " + Words.count(rows.length, "row")
                    + " of subjects who have other rows: "
                    + Evidence.places(time, Arrays.stream(rows))
                    + ". If these are events, they are left out and the rates are too low."
                    + " Fill in their times, or remove the rows that are not events.");
        }
    }
}
