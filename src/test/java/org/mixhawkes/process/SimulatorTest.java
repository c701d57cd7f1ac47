package org.mixhawkes.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.simulation.Simulator;

/** Each check has a false-alarm rate of 1e-4 or less. */
public class SimulatorTest {
    private static final Covariates INTERCEPT = Covariates.constant(new double[] {1}, 0);
    private static final Subject PLAIN = new Subject("a", Diary.EMPTY, INTERCEPT, INTERCEPT);

    private static Simulator simulator(double shape, double scale, double jump, double decay) {
        double[] background = {Math.log(scale)};
        return new Simulator(
                PLAIN, new Parameters(shape, decay, 0, 0, background, new double[] {Math.log(jump)}), Effects.NONE);
    }

    private static void assertMeanCount(Simulator simulator, double excitation, double end, double expected) {
        Variates random = new Variates(1);
        SummaryStatistics counts = new SummaryStatistics();
        for (int i = 0; i < 20_000; i++) {
            counts.addValue(
                    simulator.events(0, excitation, end, 100_000, random).orElseThrow().length);
        }
        assertThat(counts.getMean()).isCloseTo(expected, within(4 * Math.sqrt(counts.getVariance() / counts.getN())));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.3, 0.6, 0", "0.2, 1.1, 1.0, 0", "0.1, 0.5, 0.8, 3"})
    void countsHaveTheClosedFormMean(double scale, double jump, double decay, double excitation) {
        // The mean intensity solves m' = δb − (δ − a)m, with m(0) = b + excitation.
        double rate = decay - jump;
        double steady = scale * decay / rate;
        double expected = steady * 20 + (scale + excitation - steady) * -Math.expm1(-rate * 20) / rate;
        assertMeanCount(simulator(1, scale, jump, decay), excitation, 20, expected);
    }

    @Test
    void aWeibullBackgroundHasItsMean() {
        assertMeanCount(simulator(0.6, 2, 0, 1), 0, 30, 2 * Math.pow(30, 0.6));
    }

    @Test
    void anExplosionGivesNoEvents() {
        assertThat(simulator(1, 1, 2, 1).events(100, 10_000, new Variates(1))).isEmpty();
    }

    /** The p-value of the first rescaled waits of many subjects against the unit exponential. */
    public static final class Rescaling implements ToDoubleFunction<String> {
        @Override
        public double applyAsDouble(String name) {
            Variates random = new Variates(2);
            Scenario scenario = Scenario.valueOf(name);
            DoubleStream.Builder waits = DoubleStream.builder();
            for (int i = 0; i < 1000; i++) {
                Subject subject =
                        new Subject("a", Diary.EMPTY, scenario.background(random), scenario.offspring(random));
                Parameters at = new Parameters(0.8, 1.5, 0, 0, new double[] {0.5, 0.6}, new double[] {-0.7, 0.4});
                // Long enough that every subject has ten events, so that no wait is censored.
                double[] all = new Simulator(subject, at, Effects.NONE)
                        .events(300, 100_000, random)
                        .orElseThrow();
                double[] times = Arrays.copyOf(all, 10);
                Twin twin = new Twin(subject, at, Effects.NONE);
                for (int j = 0; j < times.length; j++) {
                    waits.add(twin.compensator(times, times[j]) - twin.compensator(times, j == 0 ? 0 : times[j - 1]));
                }
            }
            return new KolmogorovSmirnovTest()
                    .kolmogorovSmirnovTest(
                            new ExponentialDistribution(1), waits.build().toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"PLAIN", "VARYING"})
    void rescaledWaitsAreUnitExponential(String scenario) {
        assertThat(new Rescaling().applyAsDouble(scenario)).isGreaterThan(1e-4);
    }

    @Test
    void rescalingCatchesAWrongWait(@TempDir Path scratch) throws Exception {
        Mutant bug = new Mutant("Simulator", "fall = decay * random", "fall = random");
        assertThat(bug.run(Rescaling.class, "PLAIN", scratch)).isLessThan(1e-4);
    }
}
