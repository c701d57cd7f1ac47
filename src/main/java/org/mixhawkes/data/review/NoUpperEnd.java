package org.mixhawkes.data.review;

import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** A diary that ends in a long run of yes. A later count with an upper end would show that the subject did not explode. */
final class NoUpperEnd {
    private static final int LONG_RUN = 30;

    private NoUpperEnd() {}

    static void warn(Offspring offspring, Evidence evidence, Notes notes) {
        boolean unbounded = offspring instanceof Offspring.Exponential own && own.randomEffect() && own.maxRatio() >= 1;
        List<String> ids = evidence.subjects.stream()
                .filter(one -> unbounded && finalRun(one.diary()) >= LONG_RUN)
                .map(Evidence.Kept::id)
                .toList();
        if (!ids.isEmpty()) {
            notes.warn(
                    "For " + Words.list(ids) + ", the last " + LONG_RUN
                            + " or more counts all have no upper end, as a yes has none. Nothing then rules out a branching ratio above 1"
                            + " and events without limit, so the fit may be very slow, or stop. Write re(gamma, max_ratio = 0.95) in the offspring, or remove its re(gamma).");
        }
    }

    private static long finalRun(Diary diary) {
        return IntStream.iterate(diary.stretches() - 1, k -> k >= 0, k -> k - 1)
                .mapToObj(diary::stretch)
                .filter(Stretch::isTracked)
                .takeWhile(bin -> bin.most() == Stretch.OPEN)
                .count();
    }
}
