package org.mixhawkes.process;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;

/** Informative missingness: the background rate is a known number of times higher while a subject is untracked. */
public final class UntrackedFactor {
    private UntrackedFactor() {}

    /** The problem with log(factor) added to the background's offset in every untracked interval. */
    public static Problem apply(Problem problem, double factor) {
        return factor == 1
                ? problem
                : problem.withSubjects(problem.subjects().stream()
                        .map(subject -> apply(subject, factor))
                        .toList());
    }

    public static Subject apply(Subject subject, double factor) {
        Covariates plain = subject.background();
        Diary diary = subject.diary();
        int rows = plain.rows().length;
        DoubleStream.Builder ends = DoubleStream.builder();
        IntStream.Builder rowOfStep = IntStream.builder();
        int stretch = 0;
        int step = 0;
        while (step < plain.ends().length) {
            boolean followed = stretch < diary.stretches();
            boolean untracked = followed && !diary.stretch(stretch).isTracked();
            while (followed
                    && !untracked
                    && stretch + 1 < diary.stretches()
                    && diary.stretch(stretch + 1).isTracked()) {
                stretch++;
            }
            double stretchEnd = stretch + 1 < diary.stretches() ? diary.edges()[stretch + 1] : Double.POSITIVE_INFINITY;
            double end = Math.min(stretchEnd, plain.ends()[step]);
            ends.add(end);
            rowOfStep.add(plain.rowOfStep()[step] + (untracked ? rows : 0));
            stretch += end == stretchEnd ? 1 : 0;
            step += end == plain.ends()[step] ? 1 : 0;
        }
        double[][] doubled = new double[2 * rows][];
        double[] offsets = new double[2 * rows];
        Arrays.setAll(doubled, row -> plain.rows()[row % rows]);
        Arrays.setAll(offsets, row -> plain.offsets()[row % rows] + (row < rows ? 0 : Math.log(factor)));
        Covariates raised = new Covariates(
                doubled, offsets, ends.build().toArray(), rowOfStep.build().toArray(), plain.inTime(), plain.groups());
        return new Subject(subject.id(), diary, raised, subject.offspring());
    }
}
