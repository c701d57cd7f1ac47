package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.filter.ResidualFilter;
import org.mixhawkes.filter.ResidualFilter.Transformed;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.prediction.checks.Residuals;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.Twin;
import org.mixhawkes.simulation.Simulator;

class ResidualsTest {
    private static final Covariates STEPPED = new Covariates(
            new double[][] {{1, 0}, {1, 1}},
            new double[] {0, 0.2},
            new double[] {7.5, 22, Double.POSITIVE_INFINITY},
            new int[] {0, 1, 0});
    private static final Subject PLAIN = new Subject("a", Diary.EMPTY, STEPPED, STEPPED);

    private static Parameters at(double decay, double rate, double ratio) {
        return new Parameters(
                0.8, decay, 0, 0, new double[] {Math.log(rate), 0.5}, new double[] {Math.log(ratio * decay), -0.7});
    }

    @Test
    void withoutGapsAWaitIsRescaledByTheCompensator() {
        double[] times = {0.4, 7, 7.6, 21, 23};
        Parameters at = at(0.6, 0.5, 0.7);
        Diary diary = Diaries.of(new double[] {0, 30}, new int[] {Diaries.EXACT}, times);
        double[] pits = ResidualFilter.run(diary, new Simulator(PLAIN, at, Effects.NONE), new Variates(1))
                .pits();
        Twin twin = new Twin(PLAIN, at, Effects.NONE);
        for (int k = 0; k < times.length; k++) {
            double wait = twin.compensator(times, times[k]) - twin.compensator(times, k == 0 ? 0 : times[k - 1]);
            assertThat(pits[k]).isCloseTo(1 - Math.exp(-wait), within(1e-12));
        }
    }

    /** Eight p-values at 0.001 give a false alarm less than 1% of the time. The planted fault keeps the mean rate. */
    @ParameterizedTest
    @CsvSource({"0, 0.6, 0.5", "0, 4, 1.5", "-2, 0.6, 0.5", "-2, 0.6, 0.1"})
    void residualsAreUniformAtTheTruthAndNotWithoutExcitation(int kind, double decay, double rate) {
        Parameters truth = at(decay, rate, 0.75);
        Transformed[] right = residuals(kind, truth, truth);
        assertThat(uniformity(right)).isGreaterThan(0.001);
        assertThat(Residuals.autocorrelation(right).pValue()).isGreaterThan(0.001);
        assertThat(uniformity(residuals(kind, truth, at(decay, 2.5 * rate, 1e-9))))
                .isLessThan(1e-6);
    }

    @Test
    void theTestOfUniformityIsRs() {
        // ks.test(c(.05, .1, .2, .22, .3, .41, .45, .7), "punif")
        Residuals.Test test = Residuals.uniformity(new double[] {0.05, 0.1, 0.2, 0.22, 0.3, 0.41, 0.45, 0.7});
        assertThat(test.observed()).isCloseTo(0.425, within(1e-12));
        assertThat(test.pValue()).isCloseTo(0.07947761574, within(1e-9));
    }

    private static double uniformity(Transformed[] residuals) {
        return Residuals.uniformity(Arrays.stream(residuals)
                        .flatMapToDouble(one -> Arrays.stream(one.pits()))
                        .sorted()
                        .toArray())
                .pValue();
    }

    /** Thirty days, of which every third is untracked, as counts (kind 0) or as exact times. */
    private static Transformed[] residuals(int kind, Parameters truth, Parameters assumed) {
        double[] edges = IntStream.rangeClosed(0, 30).asDoubleStream().toArray();
        Transformed[] residuals = new Transformed[kind == Diaries.EXACT ? 300 : 120];
        for (int subject = 0; subject < residuals.length; subject++) {
            Variates random = new Variates(7, subject);
            double[] all = new Simulator(PLAIN, truth, Effects.NONE)
                    .events(30, 100_000, random)
                    .orElseThrow();
            double[] seen = DoubleStream.of(all).filter(t -> (int) t % 3 != 1).toArray();
            int[] counts = new int[30];
            Arrays.setAll(counts, day -> day % 3 == 1 ? Diaries.UNTRACKED : kind);
            if (kind != Diaries.EXACT) {
                DoubleStream.of(seen).forEach(time -> counts[(int) time]++);
            }
            Diary diary = Diaries.of(edges, counts, kind == Diaries.EXACT ? seen : new double[0]);
            residuals[subject] = ResidualFilter.run(diary, new Simulator(PLAIN, assumed, Effects.NONE), random);
        }
        return residuals;
    }
}
