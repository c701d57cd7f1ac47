package org.mixhawkes.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.simulation.TrackingProcess;

/** Each mean is held to 4.5 standard errors, so the five together fail falsely about once in 30,000 seeds. */
class TrackingProcessTest {
    private static void assertMean(
            TrackingProcess process, int bins, ToDoubleFunction<boolean[]> statistic, double expected) {
        SummaryStatistics values = new SummaryStatistics();
        Variates random = new Variates(1);
        for (int subject = 0; subject < 20_000; subject++) {
            values.addValue(statistic.applyAsDouble(process.draw(bins, random)));
        }
        assertThat(values.getMean())
                .isCloseTo(expected, within(4.5 * values.getStandardDeviation() / Math.sqrt((double) values.getN())));
    }

    @Test
    void theChainHasThePapersChances() {
        // With π₀ = 0.25, the first bin is tracked with chance 0.85; E p = 0.375, E q = 0.125, and Var q = E q / 4.
        TrackingProcess process = new TrackingProcess(0.25, 0);
        assertMean(process, 3, tracked -> tracked[0] ? 1 : 0, 0.85);
        assertMean(process, 3, tracked -> !tracked[0] && tracked[1] ? 1 : 0, 0.15 * 0.375);
        assertMean(process, 3, tracked -> tracked[0] && !tracked[1] ? 1 : 0, 0.85 * 0.125);
        assertMean(
                process,
                3,
                tracked -> tracked[0] && tracked[1] && tracked[2] ? 1 : 0,
                0.85 * (0.875 * 0.875 + 0.125 / 4));
    }

    @Test
    void followUpIsACutGeometric() {
        // E min(⌊X⌋ + 3, 40) = 3 + Σ exp(−rk) over k from 1 to 37.
        double ratio = Math.exp(-0.05);
        assertMean(
                new TrackingProcess(0.5, 0.05),
                40,
                tracked -> tracked.length,
                3 + ratio * (1 - Math.pow(ratio, 37)) / (1 - ratio));
    }

    @Test
    void withNothingMissingEveryBinIsTracked() {
        assertThat(new TrackingProcess(0, 0).draw(500, new Variates(1)))
                .hasSize(500)
                .containsOnly(true);
    }
}
