package org.mixhawkes.sampler.wandering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.numerics.Variates;

class SurvivalTest {
    @ParameterizedTest
    @CsvSource({
        "0.02, 0.7",
        "0.3, 0.05",
        "0.5, 0.65",
        "0.5, 9",
        "0.9, 0.65",
        "1, 2",
        "1.1, 0.65",
        "2, 0.65",
        "2, 40",
        "8, 1"
    })
    void itsIntegralIsThatOfSmallRungeKuttaSteps(double ratio, double lags) {
        Survival survival = new Survival();
        survival.begin(ratio);
        DoubleUnaryOperator chance = y -> -Math.expm1(-ratio * y);
        double y = 1;
        double found = 0;
        double expected = 0;
        double h = lags / 4000;
        for (int step = 0; step < 40; step++) {
            found += survival.advance(lags);
            for (int small = 0; small < 4000; small++) {
                double middle = y + h / 2 * (chance.applyAsDouble(y) - y);
                expected += h * chance.applyAsDouble(middle);
                y += h * (chance.applyAsDouble(middle) - middle);
            }

            assertThat(found).isCloseTo(expected, withinPercentage(0.1));
        }
    }

    @Test
    void anExplosiveFamilySurvivesAnyGap() {
        Survival survival = new Survival();
        survival.begin(1e12);
        assertThat(survival.advance(1e12)).isCloseTo(1e12, withinPercentage(1e-6));
    }

    /** The count's standard error is 0.25% of it, so 4 of them give a false alarm once in 16,000. */
    @Test
    void itCountsTheSimulatedFamiliesThatOutliveAGap() {
        Variates random = new Variates(1);
        int families = 1_000_000;
        int outliving = 0;
        for (int family = 0; family < families; family++) {
            outliving += outlives(random.uniform(0, 10), 0.8, random) ? 1 : 0;
        }
        Survival survival = new Survival();
        survival.begin(0.8);
        assertThat(survival.advance(10) / 10 * families).isCloseTo(outliving, withinPercentage(1));
    }

    private static boolean outlives(double room, double ratio, Variates random) {
        boolean found = room < 0;
        for (double spent = random.exponential(); spent < ratio && !found; spent += random.exponential()) {
            found = outlives(room - random.exponential(), ratio, random);
        }
        return found;
    }
}
