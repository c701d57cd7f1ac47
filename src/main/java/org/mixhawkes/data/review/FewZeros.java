package org.mixhawkes.data.review;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.Layout;
import org.mixhawkes.text.Notes;

/** Hardly any zeros, and much untracked time: the file lists only the bins with events. */
final class FewZeros {
    private FewZeros() {}

    static void warn(Evidence evidence, Notes notes) {
        if (!holds(evidence)) {
            return;
        }
        Field counts = evidence.counts.orElseThrow();
        int[] zeros = IntStream.range(0, counts.column().size())
                .filter(row -> counts.value(row) == 0)
                .toArray();
        String fact = zeros.length == 0
                ? "No count in " + evidence.source() + " is zero."
                : "Almost no count is zero (" + Evidence.places(counts, Arrays.stream(zeros)) + "), yet "
                        + Evidence.percent(untrackedShare(evidence)) + " of the time has no count.";
        notes.warn(
                fact
                        + (evidence.observed.layout() instanceof Layout.Bins
                                ? " If the file leaves out the bins with no events, they are being read as untracked, and the rates will be far too high. In that case add their rows, or use counts(n, time = t, unlisted = zero, end = e)."
                                : " If the file lists only the days with events, the others are being read as untracked, and the rates will be far too high. In that case add unlisted = zero and end = (the last day of follow-up, as a column or a number) to counts(...)."));
    }

    /** Real counts have at least the zeros of Poisson counts. A subject with no events needs a row of 0, and is left out. */
    static boolean holds(Evidence evidence) {
        if (!evidence.listsBins
                || evidence.counts.isEmpty()
                || evidence.often[0] > Arrays.stream(evidence.often).sum() / 2) {
            return false;
        }
        long bins = 0;
        long zeros = 0;
        double expected = 0;
        for (Evidence.Kept subject : evidence.subjects) {
            int own = subject.spread().entries();
            int events = subject.diary().events();
            if (events > 0 || own > 2) {
                bins += own;
                zeros += Arrays.stream(subject.diary().entries())
                        .filter(Stretch::isEmptyBin)
                        .count();
                expected += own * Math.exp(-(double) events / own);
            }
        }
        double untracked = untrackedShare(evidence);
        boolean tooFew = zeros < Math.min(0.15 * bins, expected / 2) && expected - zeros > 4 * Math.sqrt(expected);
        boolean none = evidence.subjects.stream().noneMatch(one -> one.diary().has(Stretch::isEmptyBin));
        return (none && (untracked > 0.2 || (untracked > 0 && expected > 3))) || (tooFew && untracked > 0.1);
    }

    private static double untrackedShare(Evidence evidence) {
        double untracked = 0;
        double all = 0;
        for (Evidence.Kept subject : evidence.subjects) {
            untracked += subject.diary().hasGaps()
                    ? subject.diary().end() - subject.diary().trackedTime()
                    : 0;
            all += subject.diary().end();
        }
        return untracked / all;
    }
}
