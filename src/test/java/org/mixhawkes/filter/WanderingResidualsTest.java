package org.mixhawkes.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.comparison.WanderingSketches;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.filter.ResidualFilter.Transformed;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.prediction.checks.Residuals;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.simulation.Simulator;

/** Twelve p-values at 0.0005 give a false alarm 0.6% of the time. */
class WanderingResidualsTest {
    private static final Covariates STEPPED = new Covariates(
            new double[][] {{1, 0}, {1, 1}},
            new double[] {0, 0.2},
            new double[] {7.5, 22, Double.POSITIVE_INFINITY},
            new int[] {0, 1, 0});

    /** The planted fault is to leave out the multipliers, which keeps the mean rate. */
    @ParameterizedTest
    @CsvSource({
        "counts, 1, 0.4, 1, 0.8", "counts, 3, 0.4, 1, 0.8", "counts, 0.5, 0, 1, 0.8",
        "times, 2, 0.4, 1, 0.8", "times, 3, 0.3, 12, 0.8", "waits, 2, 0.4, 0.5, 0.8"
    })
    void residualsAreUniformAtTheTruthAndNotWithoutTheMultipliers(
            String form, double width, double ratio, double rate, double noise) {
        Parameters plain = new Parameters(
                0.9,
                0.8,
                0,
                0,
                new double[] {Math.log(rate), 0.5},
                ratio == 0 ? new double[0] : new double[] {Math.log(ratio * 0.8), -0.7});
        Parameters at = WanderingSketches.wandering(plain, 1.2, noise, 0.5).with(Parameter.RHYTHM_STRENGTH, 1);
        Wandering grid = WanderingSketches.grid(6, width);
        Problem model = Scenario.PLAIN.model().with(width <= 1 ? WanderingSketches.withRhythm(grid) : grid);
        Subject tracking = new Subject("s", tracking(form), STEPPED, STEPPED);
        Transformed[] right = new Transformed[rate > 10 ? 12 : 80];
        Transformed[] wrong = new Transformed[right.length];
        for (int i = 0; i < right.length; i++) {
            Variates random = new Variates(41, i);
            Effects effects = RandomEffects.draw(model, tracking, at, random);
            Subject subject = WanderingSketches.simulated(tracking, at, effects, random);
            right[i] = residuals(form, subject, at, MultiplierLaw.of(model.wandering(), subject, at, effects), random);
            wrong[i] = residuals(form, subject, at, Optional.empty(), random);
        }
        assertThat(uniformity(right)).isGreaterThan(0.0005);
        assertThat(Residuals.autocorrelation(right).pValue()).isGreaterThan(0.0005);
        assertThat(uniformity(wrong)).isLessThan(1e-6);
    }

    private static Transformed residuals(
            String form, Subject subject, Parameters at, Optional<MultiplierLaw> law, Variates random) {
        Simulator simulator = new Simulator(subject, at, Effects.NONE);
        return form.equals("waits")
                ? ResidualFilter.ofWaits(subject.diary().withEmptyBinsJoined(), simulator, law, random)
                : ResidualFilter.run(subject.diary(), simulator, law, random);
    }

    /** Thirty days. Times rounded to a hundredth of a day have no gaps, and the other forms lack every fifth day. */
    private static Diary tracking(String form) {
        int size = form.equals("waits") ? 3000 : 30;
        int[] codes = new int[size];
        Arrays.setAll(
                codes, k -> size == 30 && k % 5 == 2 ? Diaries.UNTRACKED : form.equals("times") ? Diaries.EXACT : 0);
        return Diaries.of(
                IntStream.rangeClosed(0, size).mapToDouble(k -> 30.0 * k / size).toArray(), codes, new double[0]);
    }

    private static double uniformity(Transformed[] residuals) {
        return Residuals.uniformity(Arrays.stream(residuals)
                        .flatMapToDouble(one -> Arrays.stream(one.pits()))
                        .sorted()
                        .toArray())
                .pValue();
    }
}
