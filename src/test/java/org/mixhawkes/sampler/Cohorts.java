package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.process.World;
import org.mixhawkes.simulation.Simulator;

/** Cohorts of daily diaries like the paper's, under its priors, with about half of the days untracked. */
final class Cohorts {
    private Cohorts() {}

    static Problem draw(int size, int days, double meanRun, Parameters truth, long seed) {
        ParameterPrior positive = ParameterPrior.onExp(new Prior.Gamma(2, 1));
        ParameterPrior vague = ParameterPrior.onExp(new Prior.InverseGamma(0.001, 0.001));
        Regression part = new Regression(
                List.of("Intercept", "x1", "x2"),
                List.of(vague, vague, vague),
                Optional.empty(),
                Optional.of(ParameterPrior.onExp(new Prior.Gamma(2, 0.1))));
        Problem bounded = new Problem(
                List.of(), Optional.of(positive), part, Optional.of(new Problem.Offspring(positive, part, 0.95)));
        List<Subject> subjects = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Variates random = new Variates(seed, i);
            Covariates row = Covariates.constant(
                    new double[] {1, random.uniform() < 0.4 ? 1 : 0, random.uniform() < 0.7 ? 1 : 0}, 0);
            Subject blank = new Subject("s" + i, Diary.EMPTY, row, row);
            Effects effects = RandomEffects.draw(bounded, blank, truth, random);
            double[] times = new Simulator(blank, truth, effects)
                    .events(days, 1_000_000, random)
                    .orElseThrow();
            subjects.add(new Subject(blank.id(), World.observe(tracking(days, meanRun, random), times), row, row));
        }
        Problem.Offspring unbounded = new Problem.Offspring(positive, part, Double.POSITIVE_INFINITY);
        return new Problem(subjects, Optional.of(positive), part, Optional.of(unbounded));
    }

    static Parameters truth(double shape, double decay, double backgroundVariance, double offspringVariance) {
        double[] offspring = {Math.log(0.55 * decay), -0.1, 0.1};
        return new Parameters(
                shape, decay, backgroundVariance, offspringVariance, new double[] {-3.5, -0.5, 1}, offspring);
    }

    private static Diary tracking(int days, double meanRun, Variates random) {
        boolean[] tracked = new boolean[days + 1];
        for (int day = 1; day <= days; day++) {
            tracked[day] = day == days || tracked[day - 1] != (random.uniform() < 1 / meanRun);
        }
        int[] edges = IntStream.rangeClosed(0, days)
                .filter(day -> day == 0 || tracked[day] || tracked[day + 1])
                .toArray();
        return Diaries.of(
                IntStream.of(edges).asDoubleStream().toArray(),
                IntStream.of(edges)
                        .skip(1)
                        .map(day -> tracked[day] ? 0 : Diaries.UNTRACKED)
                        .toArray(),
                new double[0]);
    }
}
