package org.mixhawkes.data.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/**
 * A count far beyond the subject's others. Clusters and bad days give such counts too, so it must also go far beyond
 * the largest burst that is not in doubt, of any subject. A burst is measured against its subject's usual count.
 */
final class FarCount {
    private static final int LEAST = 20;
    private static final int BEYOND_OWN = 4;

    /** So many of a subject's largest counts may be slips. */
    private static final int SLIPS = 3;

    private static final int ENOUGH_BINS = 8;

    /** The bursts from which the weight of the tail is judged. */
    private static final int TAIL = 20;

    private record Doubt(String id, int row, double others, double burst) {}

    private FarCount() {}

    static void warn(Evidence evidence, Notes notes) {
        evidence.counts
                .filter(unused -> evidence.often.length > LEAST)
                .ifPresent(counts -> warn(evidence, counts, notes));
    }

    private static void warn(Evidence evidence, Field counts, Notes notes) {
        Set<Integer> codes = MissingCode.found(evidence, counts);
        List<Doubt> doubts = new ArrayList<>();
        DoubleStream.Builder bursts = DoubleStream.builder();
        for (Evidence.Kept subject : evidence.subjects) {
            int[] rows = Arrays.stream(Evidence.rows(counts, subject.place()))
                    .filter(row -> codes.isEmpty() || !codes.contains((int) counts.value(row)))
                    .toArray();
            double[] sorted = Arrays.stream(rows)
                    .mapToDouble(counts::value)
                    .filter(count -> count > 0)
                    .sorted()
                    .toArray();
            int bins = Math.max(rows.length, subject.diary().stretches());
            int kept = sorted.length;
            for (int k = sorted.length - 1; k >= Math.max(0, sorted.length - SLIPS) && bins >= ENOUGH_BINS; k--) {
                kept = sorted[k] >= Math.max(LEAST, BEYOND_OWN * (1 + (k == 0 ? 0 : sorted[k - 1]))) ? k : kept;
            }
            double others = kept == 0 ? 0 : sorted[kept - 1];
            double usual = 1 + Arrays.stream(sorted, 0, kept).sum() / bins;
            Arrays.stream(sorted, Math.max(0, kept - TAIL), kept).forEach(count -> bursts.add(count / usual));
            if (kept < sorted.length) {
                Arrays.stream(rows)
                        .filter(row -> counts.value(row) > others && !isLongBin(subject.diary(), counts.value(row)))
                        .forEach(row -> doubts.add(new Doubt(subject.id(), row, others, counts.value(row) / usual)));
            }
        }
        double limit = doubts.isEmpty() ? 0 : limit(bursts.build().sorted().toArray());
        doubts.removeIf(doubt -> doubt.burst() < limit);
        if (!doubts.isEmpty()) {
            notes.warn(
                    Evidence.firstOf(
                                    doubts,
                                    doubt -> Evidence.cell(counts, doubt.row()) + ", but the other counts of subject "
                                            + doubt.id() + " are at most " + Words.number(doubt.others()) + ".")
                            + " One such count can decide the branching ratio and the decay. If it is a slip, correct it, or leave the cell empty.");
        }
    }

    /**
     * The size that one data set in 200 would pass, if the largest bursts go on as a power law with Hill's (1975) index.
     * That index is rough, so the limit is kept between 3 and 15 times the largest burst.
     */
    private static double limit(double[] bursts) {
        int top = Math.min(TAIL, bursts.length - 1);
        if (top < 1) {
            return 0;
        }
        double base = bursts[bursts.length - 1 - top];
        double weight = Arrays.stream(bursts, bursts.length - top, bursts.length)
                        .map(burst -> Math.log(burst / base))
                        .sum()
                / top;
        double largest = bursts[bursts.length - 1];
        return Math.max(3 * largest, Math.min(15 * largest, base * Math.pow(200.0 * top, weight)));
    }

    /** A bin that is several times the usual length, such as a baseline period, may well hold more. */
    private static boolean isLongBin(Diary diary, double count) {
        double usual = diary.trackedTime()
                / Arrays.stream(diary.entries()).filter(Stretch::isTracked).count();
        return IntStream.range(0, diary.stretches())
                .anyMatch(
                        k -> diary.stretch(k).count() == count && diary.edges()[k + 1] - diary.edges()[k] > 2 * usual);
    }
}
