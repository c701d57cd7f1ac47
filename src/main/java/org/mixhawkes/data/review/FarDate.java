package org.mixhawkes.data.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.text.Notes;

/** A few rows that lie far before or after the rest of their diary, as when a year is mistyped. */
final class FarDate {
    /** A break of this many bins is long, however long the diaries are. */
    private static final int LONG_BREAK = 180;

    private static final int SHORT_BREAK = 30;

    /** @param late whether the rows follow the rest */
    record Stray(Evidence.Kept subject, boolean late) {}

    private FarDate() {}

    static void warn(Evidence evidence, Notes notes) {
        List<Stray> strays = strays(evidence);
        if (!strays.isEmpty()) {
            notes.warn(
                    Evidence.firstOf(strays, stray -> sentence(evidence, stray))
                            + " A mistyped time stretches follow-up, which bends the trend and slows the fit. Correct it, or remove the row.");
        }
    }

    /** Between events alone long waits are common, so these are left to {@link FarEnd}. */
    static List<Stray> strays(Evidence evidence) {
        if (!evidence.listsBins || evidence.time.isEmpty() || evidence.subjects.isEmpty()) {
            return List.of();
        }
        double ordinary = evidence.subjects.stream()
                .mapToDouble(one -> one.spread().middle())
                .max()
                .orElseThrow();
        double[] spans = evidence.subjects.stream()
                .map(Evidence.Kept::spread)
                .mapToDouble(one -> one.last() - one.first() - one.early() - one.late())
                .sorted()
                .toArray();
        List<Stray> strays = new ArrayList<>();
        for (Evidence.Kept subject : evidence.subjects) {
            Spread spread = subject.spread();
            double bin = subject.diary().trackedTime() / spread.entries();
            double far = Math.max(
                    3 * ordinary, Math.max(SHORT_BREAK * bin, Math.min(LONG_BREAK * bin, spans[spans.length / 2])));
            if (spread.entries() > 2 * Spread.FEW + 1) {
                if (spread.early() > far) {
                    strays.add(new Stray(subject, false));
                }
                if (spread.late() > far) {
                    strays.add(new Stray(subject, true));
                }
            }
        }
        return strays;
    }

    private static String sentence(Evidence evidence, Stray stray) {
        Field time = evidence.time.orElseThrow();
        int[] rows = Evidence.rows(time, stray.subject().place());
        int half = rows.length / 2;
        Spread spread = stray.subject().spread();
        return atLongestStep(
                evidence,
                stray.subject(),
                stray.late() ? Arrays.copyOfRange(rows, half, rows.length) : Arrays.copyOf(rows, half + 1),
                stray.late() ? spread.late() : spread.early(),
                step -> stray.late());
    }

    /** Names the row on one side of the longest step between these rows: the later one if that step's position passes the test. */
    static String atLongestStep(
            Evidence evidence, Evidence.Kept subject, int[] rows, double length, IntPredicate later) {
        Field time = evidence.time.orElseThrow();
        int step = IntStream.range(1, rows.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> time.value(rows[k]) - time.value(rows[k - 1])))
                .orElseThrow();
        boolean late = later.test(step);
        return Evidence.cell(time, rows[late ? step : step - 1]) + ", which is " + evidence.length(length)
                + (late ? " after the previous" : " before the next") + " row of subject " + subject.id() + " ("
                + time.text(rows[late ? step - 1 : step]) + ").";
    }
}
