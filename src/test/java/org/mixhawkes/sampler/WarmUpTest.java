package org.mixhawkes.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.numerics.NewtonStep;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.sampler.cohort.CoefficientMove;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;

/**
 * A chain is stuck if its first draw lies more than 8 robust standard deviations from the median of 40 chains. For
 * normal posteriors, with that scale estimated from 40 draws, 2,000 such values give a false alarm 0.2% of the time.
 */
class WarmUpTest {
    private static final double LIMIT = 8;

    @ParameterizedTest
    @CsvSource({
        "1, 0.6, 5, 0.2, 4",
        "2, 0.6, 5, 0.3, 100",
        "3, 0.6, 0.2, 0.02, 10",
        "4, 0.1, 1, 0.1, 30",
        "5, 3, 1, 0.2, 30"
    })
    void theDefaultWarmUpLeavesNoChainStuck(
            long seed, double decay, double backgroundVariance, double offspringVariance, double meanRun) {
        Problem problem =
                Cohorts.draw(100, 365, meanRun, Cohorts.truth(0.9, decay, backgroundVariance, offspringVariance), seed);
        assertThat(furthest(problem, Sampler.TUNED.defaultWarmup())).isLessThan(LIMIT);
    }

    @Test
    void aChainThatHasNotBeenWarmedUpIsCaught() {
        assertThat(furthest(Cohorts.draw(100, 365, 4, Cohorts.truth(0.9, 0.6, 5, 0.2), 1), 0))
                .isGreaterThan(LIMIT);
    }

    @Test
    void onlyTheWarmUpRefusesALeapOfTheCoefficients() {
        assertThat(longestStepAtAVanishingPrecision(Phase.WARM_UP)).isLessThanOrEqualTo(20);
        assertThat(longestStepAtAVanishingPrecision(Phase.SAMPLING)).isGreaterThan(20);
    }

    /**
     * Brief clusters on a rate that jumps. One endless cluster, with a ratio of 1 and a lag of days, is a second mode that
     * is lower by about 250, where the ratio of the first has an sd of 0.006.
     */
    public static final class TwoModes implements ToDoubleFunction<String> {
        @Override
        public double applyAsDouble(String unused) {
            Variates random = new Variates(1);
            DoubleStream.Builder times = DoubleStream.builder().add(100).add(300);
            for (double time = 500; time < 999; time += random.exponential() / 8) {
                times.add(time);
                if (random.uniform() < 0.17) {
                    times.add(time + 0.001 * random.exponential());
                }
            }
            String csv =
                    times.build().sorted().mapToObj(Double::toString).collect(Collectors.joining("\n", "time\n", "\n"));
            InputTable table = TableFiles.read(
                    new ByteArrayInputStream(csv.getBytes(StandardCharsets.UTF_8)),
                    "diary",
                    ReadOptions.DEFAULT,
                    new Notes());
            Model model = Model.parse(
                    "observed ~ times(time, end = 1000)\nbackground ~ weibull(1)\noffspring ~ exponential(1)", "model");
            Problem problem =
                    BoundModel.bind(model, table, Optional.empty(), new Notes()).problem();
            return IntStream.range(0, 16)
                    .filter(number -> {
                        Chain chain = Sampler.TUNED.start(problem, 1, number, 1);
                        IntStream.range(0, 50).forEach(sweep -> chain.warmUp());
                        return Math.exp(chain.parameters().offspring()[0])
                                        / chain.parameters().decay()
                                > 0.5;
                    })
                    .count();
        }
    }

    @Test
    void everyChainLeavesAFarWorseMode(@TempDir Path scratch) throws Exception {
        assertThat(new TwoModes().applyAsDouble("")).isZero();
        assertThat(new Mutant("ModeSearch", "population.keep();", "").run(TwoModes.class, "", scratch))
                .isPositive();
    }

    /** The greatest change of a log rate in 200 single Newton steps from one state. */
    private static double longestStepAtAVanishingPrecision(Phase phase) {
        Problem problem = Cohorts.draw(100, 365, 4, Cohorts.truth(0.9, 0.6, 5, 0.2), 1);
        Sweep chain = (Sweep) Sampler.TUNED.start(problem, 1, 0, 1);
        chain.warmUp();
        PartState part = chain.state().background;
        part.precision = 1e-7;
        double[] start = part.coefficients.clone();
        CoefficientMove move = new CoefficientMove(part, new CountLikelihood(part));
        double longest = 0;
        for (int round = 0; round < 200; round++) {
            new NewtonStep(start.length).update(move, start.clone(), 1, phase, part.random);
            for (int cell = 0; cell < part.design.rows.length; cell++) {
                double change =
                        part.design.linearPredictor(cell, part.coefficients) - part.design.linearPredictor(cell, start);
                longest = Math.max(longest, Math.abs(change));
            }
        }
        return longest;
    }

    /** Chain 0 gets the given warm-up, and the others the default. */
    private static double furthest(Problem problem, int firstWarmup) {
        double[][] draws = IntStream.range(0, 40)
                .parallel()
                .mapToObj(number -> {
                    Chain chain = Sampler.TUNED.start(problem, 1, number, 1);
                    for (int sweep = number == 0 ? firstWarmup : Sampler.TUNED.defaultWarmup(); sweep > 0; sweep--) {
                        chain.warmUp();
                    }
                    double[] draw = chain.parameters().toArray(problem);
                    Arrays.setAll(draw, k -> k < 4 ? Math.log(draw[k]) : draw[k]);
                    return draw;
                })
                .toArray(double[][]::new);
        double furthest = 0;
        for (int k = 0; k < draws[0].length; k++) {
            int variable = k;
            double[] values =
                    Arrays.stream(draws).mapToDouble(draw -> draw[variable]).toArray();
            double median = new Median().evaluate(values);
            double[] distances =
                    Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
            double sd = 1.4826 * new Median().evaluate(distances);
            furthest = Math.max(furthest, Arrays.stream(distances).max().orElseThrow() / sd);
        }
        return furthest;
    }
}
