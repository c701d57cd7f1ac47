package org.mixhawkes.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;

class BackgroundRateTest {
    /** ν = 2 times a scale of 0.5, which an offset makes 3 times higher in (4, 9]. */
    private static BackgroundRate rate(double shape) {
        double[] ends = {4, 9, Double.POSITIVE_INFINITY};
        Covariates steps =
                new Covariates(new double[][] {{1}, {1}}, new double[] {0, Math.log(3)}, ends, new int[] {0, 1, 0});
        return new BackgroundRate(
                new Subject("a", Diary.EMPTY, steps, Covariates.constant(new double[0], 0)),
                new Parameters(shape, 1, 0, 0, new double[] {Math.log(0.5)}, new double[0]),
                new Effects(Math.log(2), 0));
    }

    private static double mass(double time, double shape) {
        return Math.pow(time, shape) + 2 * (Math.pow(Math.max(4, Math.min(9, time)), shape) - Math.pow(4, shape));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 1.7})
    void everyFormAgreesWithTheClosedForm(double shape) {
        double[] edges = {0, 1, 4, 4.5, 9, 9.5, 30};
        for (int k = 1; k < edges.length; k++) {
            double time = edges[k];
            double mass = mass(time, shape);
            double slope = (time > 4 && time <= 9 ? 3 : 1) * shape * Math.pow(time, shape - 1);
            assertThat(rate(shape).at(time)).isCloseTo(slope, within(1e-9));
            assertThat(rate(shape).upTo(time)).isCloseTo(mass, within(1e-9));
            assertThat(rate(shape).timeOf(mass)).isCloseTo(time, within(1e-9));
            assertThat(rate(shape).between(time, 40)).isCloseTo(mass(40, shape) - mass, within(1e-9));
            assertThat(rate(shape).between(edges[k - 1], time))
                    .isCloseTo(mass - mass(edges[k - 1], shape), within(1e-9));
        }
    }
}
