package org.mixhawkes.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevelsTest {
    // P <- c(0, pnorm(seq(-1.8, 2.6, length.out = 9)), 1); diff(pgamma(qgamma(P, 1/v, 1/v), 1/v + 1, 1/v)) / diff(P)
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0004, 0.9565819, 0.9704189, 0.9809761, 0.9916054, 1.002309, 1.013091, 1.023952, 1.034896, 1.045924, 1.059292",
                "0.5, 0.09601185, 0.2150468, 0.3745572, 0.6063508, 0.9234078, 1.336706, 1.855265, 2.486405, 3.236063, 4.313602",
                "6, 1.175762e-09, 1.150934e-06, 0.0001940767, 0.008731979, 0.1270532, 0.7757132, 2.624978, 6.154409, 11.54357, 20.7131"
            })
    void theLevelsAreTheMeansOfRsGammaLaw(String row) {
        double[] numbers =
                Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray();
        double[] values = Levels.values(numbers[0]);
        for (int k = 0; k < Levels.COUNT; k++) {
            assertThat(values[k]).isCloseTo(numbers[k + 1], withinPercentage(1e-3));
        }
    }

    @Test
    void jumpsAndCreepKeepTheLaw() {
        Levels law = new Levels(Levels.values(1), 0.8, 0.3);
        for (int k = 0; k < Levels.COUNT; k++) {
            int level = k;
            assertThat(IntStream.range(0, Levels.COUNT)
                            .mapToDouble(to -> law.transition(level, to))
                            .sum())
                    .isCloseTo(1, within(1e-12));
            assertThat(IntStream.range(0, Levels.COUNT)
                            .mapToDouble(from -> law.chance(from) * law.transition(from, level))
                            .sum())
                    .isCloseTo(law.chance(level), within(1e-12));
        }
    }
}
