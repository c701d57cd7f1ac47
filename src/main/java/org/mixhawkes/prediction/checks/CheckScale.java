package org.mixhawkes.prediction.checks;

import java.util.Optional;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.DiaryBuilder;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.filter.MultiplierLaw;
import org.mixhawkes.filter.ResidualFilter;
import org.mixhawkes.model.Layout;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.text.Words;

/**
 * The scale at which the checks look at diaries. A reader of rounded times may join a run of empty bins into one, whose
 * edges then depend on the events. No check may see those edges, so such diaries are put in even bins again.
 *
 * @param cell a round width that holds about one event. It comes from the data alone, so fits of them share it
 * @param rounding the resolution of rounded times, and 0 for other data
 * @param timed whether times are exact, or rounded so finely that they are checked as if they were
 */
public record CheckScale(double cell, double rounding, boolean timed) {
    /** Rounding is fine from this many bins for each event on. */
    private static final int FINE = 50;

    public static CheckScale of(BoundModel bound) {
        Problem problem = bound.problem();
        double time = problem.subjects().stream()
                .mapToDouble(subject -> subject.diary().trackedTime())
                .sum();
        double cell = Words.round(time / Math.max(1, problem.events()), 1);
        double rounding = bound.model().observed().layout() instanceof Layout.Times
                ? bound.binWidth().orElse(0)
                : 0;
        boolean fine = rounding > 0 && cell >= FINE * rounding;
        return new CheckScale(
                fine ? Words.round(rounding * Math.rint(cell / rounding), 12) : cell,
                rounding,
                fine || bound.binWidth().isEmpty());
    }

    TrackedBins bins(Diary diary) {
        return TrackedBins.of(inEvenBins(diary), cell);
    }

    ResidualFilter.Transformed residuals(
            Diary diary, Simulator simulator, Optional<MultiplierLaw> law, Variates random) {
        return timed && rounding > 0
                ? ResidualFilter.ofWaits(diary.withEmptyBinsJoined(), simulator, law, random)
                : ResidualFilter.run(inEvenBins(diary), simulator, law, random);
    }

    /** Rounded times have no untracked time, and each of their bins with events lies within one even bin. */
    private Diary inEvenBins(Diary diary) {
        if (rounding == 0) {
            return diary;
        }
        double width = timed ? cell : rounding;
        int[] counts = new int[(int) Math.max(1, Math.ceil((diary.end() - 1e-5 * rounding) / width))];
        for (int k = 0; k < diary.stretches(); k++) {
            double middle = (diary.edges()[k] + diary.edges()[k + 1]) / 2;
            counts[(int) Math.min(counts.length - 1, middle / width)] +=
                    diary.stretch(k).count();
        }
        DiaryBuilder even = new DiaryBuilder();
        for (int k = 0; k < counts.length; k++) {
            even.add(
                    k * width,
                    k + 1 == counts.length ? diary.end() : (k + 1) * width,
                    Stretch.bin(counts[k]).under(diary.later()));
        }
        return even.build();
    }
}
