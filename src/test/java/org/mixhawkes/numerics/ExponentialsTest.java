package org.mixhawkes.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExponentialsTest {
    @ParameterizedTest
    @CsvSource({"40, 1e-12", "350, 1e-5"})
    void theRelativeErrorIsWithinItsBound(double reach, double bound) {
        double[] x = IntStream.rangeClosed(-100_000, 100_000)
                .mapToDouble(k -> k * reach / 100_000)
                .toArray();
        double[] values = x.clone();
        Exponentials.inPlace(values, values.length);
        assertThat(IntStream.range(0, x.length)
                        .mapToDouble(j -> Math.abs(values[j] / StrictMath.exp(x[j]) - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(bound);
    }

    @Test
    void farArgumentsGiveZeroAndLaterValuesAreLeftBe() {
        double[] values = {-750, -1e9, Double.NEGATIVE_INFINITY, 0, 5};
        Exponentials.inPlace(values, 4);
        assertThat(values).containsExactly(0, 0, 0, 1, 5);
    }
}
