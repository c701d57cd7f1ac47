package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mixhawkes.comparison.WanderingSketches.grid;
import static org.mixhawkes.comparison.WanderingSketches.wandering;
import static org.mixhawkes.comparison.WanderingSketches.withoutOffspring;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.filter.DiaryAtParameters;
import org.mixhawkes.filter.ExcitationFilter;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.Twin;
import org.mixhawkes.simulation.Simulator;

/** About 20 estimates are each allowed 4.5 standard errors, so a false alarm has a chance of 1 in 7,000. */
public class WanderingLikelihoodTest implements ToDoubleFunction<String> {
    private static final Effort EFFORT = new Effort(0.02, 1e6);
    private static final Covariates CHANGING = new Covariates(
            new double[][] {{1, -0.5}, {1, 1}},
            new double[] {0.2, -0.2},
            new double[] {1.4, 3.7, Double.POSITIVE_INFINITY},
            new int[] {0, 1, 0});

    private static LogLikelihood estimate(Scenario scenario, Wandering grid, Subject subject, Parameters at) {
        return SubjectLikelihood.of(scenario.model().with(grid), subject, at, EFFORT, 1, 0);
    }

    /** Every path of three cells, with a bin on each side of a gap, and counts beyond {@code RateBelief.CROWD}. */
    @ParameterizedTest
    @CsvSource({"0.8, 0", "0.8, 0.5", "0, 0.25"})
    void withoutOffspringItIsTheSumOverPathsOfNegativeBinomials(double spells, double noise) {
        int[] counts = {3, 0, 70, -1, 41, 9};
        Parameters at = withoutOffspring(wandering(Sketches.rates(0.8, 1, 20, 1), spells, noise, 0));
        Levels law = Levels.of(grid(2, 1), at);
        double sum = 0;
        for (int path = 0; path < 1000; path++) {
            int[] level = {path / 100, path / 10 % 10, path % 10};
            double chance =
                    law.chance(level[0]) * law.transition(level[0], level[1]) * law.transition(level[1], level[2]);
            for (int day = 0; day < counts.length; day++) {
                double mean = 20 * (Math.pow(day + 1, 0.8) - Math.pow(day, 0.8)) * law.values()[level[day / 2]];
                chance *= counts[day] < 0
                        ? 1
                        : noise == 0
                                ? new PoissonDistribution(null, mean, 1e-12, 1).probability(counts[day])
                                : new PascalDistribution(null, (int) (1 / noise), 1 / (1 + noise * mean))
                                        .probability(counts[day]);
            }
            sum += chance;
        }
        LogLikelihood result = estimate(Scenario.POISSON, grid(2, 1), Sketches.diary("3 0 70 gap:1 41 9"), at);
        assertThat(result.mcse()).isZero();
        assertThat(result.value()).isCloseTo(Math.log(sum), within(1e-8));
    }

    @Test
    void variancesOfZeroGiveThePlainModel() {
        Subject subject = Sketches.times(10, 0.4, 0.5, 0.9, 6, 6.2, 9.5);
        Parameters at = wandering(Sketches.rates(0.7, 0.8, 0.5, 0.4), 0, 0, 1);
        assertThat(estimate(Scenario.PLAIN, grid(2, 1), subject, at).value())
                .isCloseTo(
                        new Twin(subject, at, Effects.NONE)
                                .logLikelihood(subject.diary().times()),
                        within(1e-10));
    }

    /** The plain density at drawn multipliers, averaged. With 90 events in one piece, the filter has to draw too. */
    @ParameterizedTest
    @CsvSource({"7, 0.5, 0.6, 0, true", "90, 14, 0, 0, true", "90, 14, 0.6, 0, false", "9, 1, 0.3, 1.2, false"})
    void exactTimesHaveTheMeanDensityOverDrawnMultipliers(
            int events, double rate, double noise, double strength, boolean exact) {
        Variates random = new Variates(31);
        double[] times = IntStream.range(0, events)
                .mapToDouble(j -> random.uniform(0, j % 2 == 0 ? 6 : 3))
                .sorted()
                .toArray();
        Subject subject = Sketches.times(6, times);
        Parameters at =
                wandering(Sketches.rates(0.8, 1.5, rate, 0.6), 0.7, noise, 0).with(Parameter.RHYTHM_STRENGTH, strength);
        Wandering grid = strength > 0 ? WanderingSketches.withRhythm(grid(3, 0.5)) : grid(3, 3);
        Problem model = Scenario.PLAIN.model().with(grid);
        Twin twin = new Twin(subject, at, Effects.NONE);
        double[] excitation =
                Arrays.stream(times).map(time -> twin.excitation(times, time)).toArray();
        double children = twin.compensator(times, 6) - rate * Math.pow(6, 0.8);
        double[] densities = new double[20_000];
        Arrays.setAll(densities, draw -> {
            BackgroundRate background = new BackgroundRate(subject, at, RandomEffects.draw(model, subject, at, random));
            return IntStream.range(0, events)
                            .mapToDouble(j -> Math.log(background.at(times[j]) + excitation[j]))
                            .sum()
                    - background.upTo(6)
                    - children;
        });
        double mean = LogSums.mean(densities);
        double error = Math.sqrt(Arrays.stream(densities)
                        .map(log -> Math.pow(Math.expm1(log - mean), 2))
                        .sum())
                / densities.length;
        LogLikelihood result = estimate(Scenario.PLAIN, grid, subject, at);
        assertThat(result.mcse() == 0).isEqualTo(exact);
        assertThat(error).isLessThan(0.05);
        assertThat(result.value()).isCloseTo(mean, within(4.5 * Math.hypot(error, result.mcse())));
    }

    /** Each case is: scenario; diary; cell, width, var_spells, var_noise, sd_log_noise, the effects' variance, ratio, and any rhythm_strength. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "PLAIN; 0 2 1; 2 1 1.5 0.8 1 0.6 0.4",
                "PLAIN; 1 gap:3 2 0; 2 1 2 1.5 0 0 0.6",
                "PLAIN; 1 gap:1.5 0 gap:0.5 1; 3 3 0.5 2 0 0 0.5",
                "PLAIN; 0 3 1; 0.8 0.4 1.5 1 0 0 0.4",
                "PLAIN; 1 gap:30 2 0; 4 4 2 0 0 0 0.15",
                "PLAIN; 0 gap:4 1 2; 2 1 1 1 0 0 1.3",
                "PLAIN; 2 0 gap:1 0 1; 2 0.5 0 0 0 0 0.3 1.5",
                "TRUNCATED; 1 gap:1 3 0; 2 1 0 0.7 1.2 0.8 0.6",
                "POISSON; 1 gap:2 2; 1.5 1.5 1 0.5 1 0.5 0"
            })
    void isTheShareOfSimulatedDiariesThatMatch(String sketch) {
        assertThat(applyAsDouble(sketch)).isLessThan(4.5);
    }

    @Test
    @Tag("long")
    void catchesNoiseThatForgetsItsEvents(@TempDir Path scratch) throws Exception {
        Mutant bug = new Mutant("RateBelief", "ways[m] + (1 + (known + m) * variance) * y", "ways[m] + y");
        assertThat(bug.run(WanderingLikelihoodTest.class, "PLAIN; 0 3 1; 2 1 1 1 0 0 0.4", scratch))
                .isGreaterThan(4.5);
    }

    /** How many standard errors the estimate lies from the share. */
    @Override
    public double applyAsDouble(String sketch) {
        String[] parts = sketch.split("; ", -1);
        double[] x = Arrays.stream(parts[2].split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Scenario scenario = Scenario.valueOf(parts[0]);
        Parameters rates = new Parameters(
                0.85,
                1.2,
                x[5],
                x[6] == 0 ? 0 : x[5] / 2,
                new double[] {-0.2, 0.5},
                x[6] == 0 ? new double[0] : new double[] {Math.log(1.2 * x[6]), -0.3});
        Parameters at = wandering(rates, x[2], x[3], x[4]).with(Parameter.RHYTHM_STRENGTH, x.length > 7 ? x[7] : 0);
        Subject subject = new Subject(
                "s",
                Sketches.diary(parts[1]).diary(),
                CHANGING,
                x[6] == 0 ? Covariates.constant(new double[0], 0) : CHANGING);
        Problem model =
                scenario.model().with(x.length > 7 ? WanderingSketches.withRhythm(grid(x[0], x[1])) : grid(x[0], x[1]));
        Variates random = new Variates(32);
        int runs = 30_000;
        int matches = 0;
        for (int run = 0; run < runs; run++) {
            Optional<double[]> times = new Simulator(subject, at, RandomEffects.draw(model, subject, at, random))
                    .events(subject.diary().end(), 200, random);
            matches += times.filter(all -> Arrays.equals(
                                    subject.diary().showing(all).entries(),
                                    subject.diary().entries()))
                            .isPresent()
                    ? 1
                    : 0;
        }
        LogLikelihood result = SubjectLikelihood.of(model, subject, at, EFFORT, 1, 0);
        assertThat(matches).isGreaterThan(40);
        assertThat(result.mcse()).isLessThan(0.04);
        return Math.abs(result.value() - Math.log((double) matches / runs))
                / Math.sqrt(1.0 / matches + result.mcse() * result.mcse());
    }

    /** The ratio's own standard error is 0.11. */
    @Test
    @Tag("long")
    void theStandardErrorIsTheSpreadOverSeeds() {
        Subject subject = Sketches.diary("2 0 5 gap:12 1 3 0 0 gap:2 7 4 1 0 0 0 0 0 0 1 0");
        Parameters at = wandering(Sketches.withVariances(Sketches.rates(0.8, 0.7, 0.6, 0.3), 1.5, 0.3), 1, 0.4, 0.8);
        Problem model = Scenario.PLAIN.model().with(grid(3, 1));
        List<LogLikelihood> runs = IntStream.range(0, 40)
                .mapToObj(seed -> SubjectLikelihood.of(model, subject, at, new Effort(0, 1e5), seed, 0))
                .toList();
        double spread = StatUtils.variance(
                runs.stream().mapToDouble(LogLikelihood::value).toArray());
        double claimed = runs.stream()
                .mapToDouble(run -> run.mcse() * run.mcse())
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(spread / claimed)).isBetween(0.55, 1.45);
    }

    @Test
    void theChancesOfEveryNextCountSumToOne() {
        Parameters at = wandering(Sketches.rates(0.8, 1, 0.4, 0.2), 1, 0.3, 0);
        Effects effects = new Effects(0, 0, 0.3, 0, Optional.empty());
        double sum = 0;
        for (int count = 0; count < 25; count++) {
            DiaryAtParameters course = new DiaryAtParameters(Sketches.diary("2 0 gap:2 1 " + count), at, grid(2, 1));
            double[] logs = new ExcitationFilter(course, effects, 4000, new Variates(33, count)).finishByStretch();
            sum += Math.exp(logs[4] - logs[3]);
        }
        assertThat(sum).isCloseTo(1, within(0.02));
    }
}
