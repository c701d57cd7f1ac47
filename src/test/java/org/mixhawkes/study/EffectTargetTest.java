package org.mixhawkes.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mixhawkes.table.Table;

class EffectTargetTest {
    /** By hand: the ranks are 1, 3, 3 against 3, 5, so the sum is 2 below its mean, with a variance of 2.4. */
    @Test
    void theRankTestAllowsForTies() {
        assertThat(EffectTarget.rankZ(new double[] {0, 1, 1}, new double[] {1, 4}))
                .isCloseTo(-2 / Math.sqrt(2.4), within(1e-12));
    }

    /** Over 200 events a subject, a fall of 63% separates the arms, so both tests find it every time. */
    @Test
    void aStudyGivesThePowerOfTheEventRatioAndOfTheRankTest() {
        Table summary = Studies.summary(
                Studies.POISSON.replace("Intercept = 0", "Intercept = 3").replace("-0.2", "-1")
                        + "target ~ event_ratio(baseline = 10)\n");
        String ratio = "event_ratio[arm=drug vs arm=placebo]";
        assertThat(Studies.figure(summary, ratio, "true")).isCloseTo(Math.exp(-1), within(1e-9));
        assertThat(Studies.figure(summary, ratio, "mean")).isCloseTo(Math.exp(-1), within(0.06));
        assertThat(Studies.figure(summary, ratio, "power")).isOne();
        assertThat(Studies.figure(summary, "rank_z[arm=drug vs arm=placebo]", "mean"))
                .isCloseTo(-12.5 / Math.sqrt(25 * 11 / 12.0), within(1e-9));
        assertThat(Studies.figure(summary, "rank_z[arm=drug vs arm=placebo]", "power"))
                .isOne();
    }
}
