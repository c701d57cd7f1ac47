package org.mixhawkes.data.review;

import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Notes;

/** Counts that are never above 1, where real counts would have been: the diary says only whether there was an event. */
final class YesOrNo {
    /** With this many expected, real counts have none above 1 in under 2% of data sets. */
    private static final double EXPECTED_ABOVE_ONE = 4;

    private YesOrNo() {}

    static void warn(Evidence evidence, Notes notes) {
        String observed = evidence.observed.toString();
        if (evidence.counts.isEmpty()
                || !observed.startsWith("counts(")
                || evidence.subjects.stream()
                        .anyMatch(one -> one.diary().has(bin -> bin.count() > 1 || bin.isRange()))) {
            return;
        }
        Field counts = evidence.counts.get();
        if (evidence.subjects.stream()
                                .mapToDouble(one -> expectedAboveOne(one.diary()))
                                .sum()
                        >= EXPECTED_ABOVE_ONE
                || (evidence.events() > 0 && isInWords(counts))) {
            notes.warn("No count in '" + counts.name()
                    + "' is above 1. If a 1 means \"at least one\", the events that share a bin are lost, and the"
                    + " branching ratio and the rates will be too low. In that case write observed ~ any"
                    + observed.substring("counts".length()) + ".");
        }
    }

    /** At a rate of m a bin, m²/2 of bins hold two events, and m² of neighbouring pairs hold one each. Clusters add more to the first. */
    private static double expectedAboveOne(Diary diary) {
        return IntStream.range(1, diary.stretches())
                        .filter(k -> diary.stretch(k).count() == 1
                                && diary.stretch(k - 1).count() == 1)
                        .count()
                / 2.0;
    }

    private static boolean isInWords(Field counts) {
        InputTable table = counts.sheet().table();
        return !(table.values(table.find(counts.name()).orElseThrow()) instanceof Column.Numbers);
    }
}
