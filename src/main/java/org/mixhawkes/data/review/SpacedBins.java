package org.mixhawkes.data.review;

import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.Layout;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Rows that are never for neighbouring bins, as when weekly counts are dated by day. */
final class SpacedBins {
    private static final int ENOUGH_GAPS = 5;

    private SpacedBins() {}

    static void warn(Evidence evidence, Notes notes) {
        if (!(evidence.observed.layout() instanceof Layout.Counts layout)
                || !evidence.listsBins
                || evidence.time.isEmpty()) {
            return;
        }
        Field time = evidence.time.get();
        long gaps = 0;
        double closest = Double.POSITIVE_INFINITY;
        for (Evidence.Kept subject : evidence.subjects) {
            Diary diary = subject.diary();
            double[] starts = IntStream.range(0, diary.stretches())
                    .filter(k -> diary.stretch(k).isTracked())
                    .mapToDouble(k -> diary.edges()[k])
                    .toArray();
            for (int k = 1; k < starts.length; k++, gaps++) {
                closest = Math.min(closest, Math.rint((starts[k] - starts[k - 1]) / layout.width()));
            }
            // Rows with an empty count show that the bins between were meant to be untracked.
            if (closest == 1 || (!layout.summed() && Evidence.rows(time, subject.place()).length > 2 * starts.length)) {
                return;
            }
        }
        if (gaps >= ENOUGH_GAPS && !FewZeros.holds(evidence)) {
            notes.warn("No two rows are for neighbouring bins: the closest are " + Words.number(closest)
                    + " bins apart. Each count is"
                    + " read as that of one bin, and the time between as untracked. If a count covers all the time since the one before, "
                    + (time.column() instanceof Column.Numbers ? "number the bins 1, 2, 3" : "give the width")
                    + " or use counts(n, start = a, stop = b).");
        }
    }
}
