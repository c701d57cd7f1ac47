package org.mixhawkes.sampler.state;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.process.StepRate;

/** A subject's untracked intervals (lower, upper], cut so that each has one jump and one {@link History#rateByClock}. */
public record Gaps(double[] lower, double[] upper, int[] stretch, double longest) {
    static Gaps of(Subject subject, Diary diary, boolean multiplied) {
        StepRate background = new StepRate(subject.background());
        StepRate jump = new StepRate(subject.offspring());
        DoubleStream.Builder lower = DoubleStream.builder();
        DoubleStream.Builder upper = DoubleStream.builder();
        IntStream.Builder stretch = IntStream.builder();
        double longest = 0;
        for (int k = 0; k < diary.stretches(); k++) {
            double from = diary.edges()[k];
            while (!diary.stretch(k).isTracked() && from < diary.edges()[k + 1]) {
                double to = Math.min(
                        diary.edges()[k + 1],
                        multiplied ? jump.endAfter(from) : Math.min(background.endAfter(from), jump.endAfter(from)));
                lower.add(from);
                upper.add(to);
                stretch.add(k);
                longest = Math.max(longest, to - from);
                from = to;
            }
        }
        return new Gaps(
                lower.build().toArray(),
                upper.build().toArray(),
                stretch.build().toArray(),
                longest);
    }

    /**
     * The longest interval worth replacing whole. Where families seldom overlap that is any. Elsewhere it is a few mean
     * lags, and too short for the process to explode.
     *
     * @param immigration the mean rate of background events
     */
    public static double shortLength(double immigration, double jump, double decay) {
        double slack = decay - jump;
        boolean sparse = slack > 0.1 * decay && immigration * decay < 0.7 * slack * slack;
        return jump == 0 || sparse ? Double.POSITIVE_INFINITY : 2 / (-slack > decay / 4 ? -slack : decay / 4);
    }

    /** The first gap from this one on that is not short, or {@link #size}. */
    public int nextLong(int from, double immigration, StepRate jump, double decay) {
        double length = shortLength(immigration, jump.at(0), decay);
        for (int gap = from; gap < size() && (jump.varies() || length < longest); gap++) {
            length = jump.varies() ? shortLength(immigration, jump.at(upper[gap]), decay) : length;
            if (upper[gap] - lower[gap] > length) {
                return gap;
            }
        }
        return size();
    }

    public int size() {
        return stretch.length;
    }
}
