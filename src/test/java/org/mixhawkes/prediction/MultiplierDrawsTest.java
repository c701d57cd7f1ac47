package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.MultiplierDraws;
import org.mixhawkes.workflow.ParameterValues;

/** Spells and noise against closed forms. Each comparison allows 4.5 standard errors, so false alarms are under 1 in 2,000. */
public class MultiplierDrawsTest implements ToDoubleFunction<String> {
    private static final double LIMIT = 4.5;
    private static final double NOISE = 0.4;
    private static final int RUNS = 40_000;
    private static final Diary DIARY = Diary.ofTimes(new double[0], 10);

    /** Cells of 2 and pieces of 1. */
    private static final Problem PROBLEM = Cases.bind(
                    "observed ~ times(t, end = 10)\nbackground ~ constant(1) + spells(cell = 2) + noise(width = 1)\noffspring ~ none",
                    Cases.csv("t\n3\n"))
            .problem();

    private static Parameters at(double creep) {
        return ParameterValues.parse(
                "var_spells=0.5,spell_length=5,var_noise=9,background_Intercept=0,creep_rate=" + creep, PROBLEM);
    }

    private static double[][] draw(MultiplierDraws.Span span, Parameters at, int level) {
        Variates random = new Variates(1);
        Effects effects = new Effects(0, 0, NOISE, level, Optional.empty());
        return Stream.generate(() -> span.draw(at, effects, random)
                        .multipliers()
                        .orElseThrow()
                        .values())
                .limit(RUNS)
                .toArray(double[][]::new);
    }

    private static double errors(double[][] runs, ToDoubleFunction<double[]> statistic, double expected) {
        double[] values = Arrays.stream(runs).mapToDouble(statistic).toArray();
        return Math.abs(StatUtils.mean(values) - expected) / Math.sqrt(StatUtils.variance(values) / RUNS);
    }

    /** Without creep, the mean level k cells on is 1 + (l − 1)·exp(−k·cell / spell_length). Gives the worst z. */
    @Override
    public double applyAsDouble(String unused) {
        double top = Levels.values(0.5)[Levels.COUNT - 1];
        double[][] runs = draw(new MultiplierDraws(PROBLEM).after(DIARY, 16), at(0), Levels.COUNT - 1);
        return IntStream.rangeClosed(1, 6)
                .mapToDouble(day ->
                        errors(runs, run -> run[day + 1], 1 + (top - 1) * Math.exp(-0.4 * Math.ceil(day / 2.0))))
                .max()
                .orElseThrow();
    }

    @Test
    void theFutureStartsFromTheFinalLevel(@TempDir Path scratch) throws Exception {
        assertThat(applyAsDouble("")).isLessThan(LIMIT);
        Mutant levelTooLow = new Mutant("MultiplierDraws", "? effects.finalLevel() :", "? effects.finalLevel() - 1 :");
        assertThat(levelTooLow.run(MultiplierDrawsTest.class, "", scratch)).isGreaterThan(LIMIT);
    }

    @Test
    void aReplicateHasTheMomentsOfTheModel() {
        Levels law = Levels.of(PROBLEM.wandering(), at(0));
        double variance = IntStream.range(0, Levels.COUNT)
                .mapToDouble(k -> law.chance(k) * Math.pow(law.values()[k] - 1, 2))
                .sum();
        assertThat(variance).isBetween(0.48, 0.5);
        double[][] runs = draw(new MultiplierDraws(PROBLEM).over(DIARY), at(0), 0);
        for (int lag = 0; lag < 10; lag++) {
            int piece = lag;
            int cells = lag / 2;
            double covariance = variance * Math.exp(-0.4 * cells) + (lag == 0 ? NOISE * (1 + variance) : 0);
            assertThat(errors(runs, run -> run[piece], 1)).isLessThan(LIMIT);
            assertThat(errors(runs, run -> (run[0] - 1) * (run[piece] - 1), covariance))
                    .isLessThan(LIMIT);
        }
    }

    @Test
    void withCreepTheFormulasAgreeWithTheDraws() {
        Parameters at = at(2);
        MultiplierDraws.Span ahead = new MultiplierDraws(PROBLEM).after(DIARY, 19);
        double[] means = ahead.mean(at, new Effects(0, 0, NOISE, 8, Optional.empty()))
                .multipliers()
                .orElseThrow()
                .values();
        double[][] futures = draw(ahead, at, 8);
        double[][] runs = draw(new MultiplierDraws(PROBLEM).over(DIARY), at, 0);
        double[] covariances = Levels.of(PROBLEM.wandering(), at).covariances(5);
        for (int lag = 1; lag < 10; lag++) {
            int piece = lag;
            assertThat(errors(futures, run -> run[piece], means[piece])).isLessThan(LIMIT);
            assertThat(errors(runs, run -> (run[0] - 1) * (run[piece] - 1), covariances[lag / 2]))
                    .isLessThan(LIMIT);
        }
    }
}
