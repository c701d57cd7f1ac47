package org.mixhawkes.sampler;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.process.StepRate;

/** A subject's untracked intervals (lower, upper], cut wherever a covariate changes so that each has constant rates. */
record Gaps(double[] lower, double[] upper, int[] stretch) {
    static Gaps of(Subject subject) {
        Diary diary = subject.diary();
        StepRate background = new StepRate(subject.background());
        StepRate jump = new StepRate(subject.offspring());
        DoubleStream.Builder lower = DoubleStream.builder();
        DoubleStream.Builder upper = DoubleStream.builder();
        IntStream.Builder stretch = IntStream.builder();
        for (int k = 0; k < diary.stretches(); k++) {
            double from = diary.edges()[k];
            while (diary.counts()[k] == Diary.UNTRACKED && from < diary.edges()[k + 1]) {
                double to = Math.min(diary.edges()[k + 1], Math.min(background.endAfter(from), jump.endAfter(from)));
                lower.add(from);
                upper.add(to);
                stretch.add(k);
                from = to;
            }
        }
        return new Gaps(
                lower.build().toArray(),
                upper.build().toArray(),
                stretch.build().toArray());
    }

    /** The longest interval worth replacing whole: a few mean lags, and too short for the process to explode. */
    static double shortLength(double jump, double decay) {
        return jump == 0 ? Double.POSITIVE_INFINITY : 2 / Math.max(decay / 4, jump - decay);
    }

    /** The first gap from this one on that is not short, or {@link #size}. */
    int nextLong(int from, StepRate jump, double decay) {
        int gap = from;
        while (gap < size() && upper[gap] - lower[gap] <= shortLength(jump.at(upper[gap]), decay)) {
            gap++;
        }
        return gap;
    }

    int size() {
        return stretch.length;
    }
}
