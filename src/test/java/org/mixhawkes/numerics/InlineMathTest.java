package org.mixhawkes.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InlineMathTest {
    private static final double BOUND = 1e-13;

    private static DoubleStream within(double reach) {
        return new SplittableRandom(1).doubles(200_000, -reach, reach);
    }

    private static double worstError(DoubleStream points, DoubleUnaryOperator quick, DoubleUnaryOperator exact) {
        return points.map(x -> Math.abs(quick.applyAsDouble(x) / exact.applyAsDouble(x) - 1))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.01, 1, 40, 708})
    void theRelativeErrorsAreWithinTheBound(double reach) {
        assertThat(worstError(within(reach), InlineMath::exp, StrictMath::exp)).isLessThan(BOUND);
        assertThat(worstError(within(reach).map(StrictMath::exp), InlineMath::log, StrictMath::log))
                .isLessThan(BOUND);
        assertThat(worstError(within(reach).map(StrictMath::exp), InlineMath::log1p, StrictMath::log1p))
                .isLessThan(BOUND);
    }

    @Test
    void theEndsOfTheRangeAreThoseOfMath() {
        double infinity = Double.POSITIVE_INFINITY;
        for (double x : new double[] {-infinity, -800, -740, 0, 709, 710, infinity, Double.NaN}) {
            assertThat((Double) InlineMath.exp(x)).isEqualTo((Double) StrictMath.exp(x));
        }
        for (double x : new double[] {-1, -0.0, 0, Double.MIN_VALUE, 1, infinity, Double.NaN}) {
            assertThat((Double) InlineMath.log(x)).isEqualTo((Double) StrictMath.log(x));
        }
        assertThat(InlineMath.log1p(0)).isZero();
        assertThat(InlineMath.log1p(infinity)).isInfinite();
    }
}
