package org.mixhawkes.report.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.report.cohort.SmoothedRate;
import org.mixhawkes.report.cohort.Smoother;

class SmoothedRateTest {
    private static final int DAYS = 120;

    @Test
    void untrackedTimeIsNotTimeWithoutEvents() {
        Diary diary = daily(day -> day % 3 == 0 || (day > 50 && day < 80) ? Diaries.UNTRACKED : 2);

        ResultRows rows = ResultRows.of(SmoothedRate.table(new Smoother(DAYS, 10), List.of(diary)));

        ResultRows gap = rows.where(row -> Double.isNaN(row.number("rate")));
        assertThat(gap.numbers("time")).contains(65.5).doesNotContain(50.5, 80.5);
        assertThat(rows.where(row -> !Double.isNaN(row.number("rate"))).numbers("rate"))
                .containsOnly(new double[] {2}, within(1e-12));
    }

    /** R: poisson.test(3)$conf.int. A window of one cell, and rates too even to be overdispersed. */
    @Test
    void theBandOfPoissonCountsIsTheExactInterval() {
        ResultRows row = ResultRows.of(SmoothedRate.table(new Smoother(DAYS, 1), List.of(daily(day -> 3))))
                .each()
                .get(60);

        assertThat(row.number("lower")).isCloseTo(0.6186721, within(1e-6));
        assertThat(row.number("upper")).isCloseTo(8.7672731, within(1e-6));
    }

    /**
     * At a true coverage of 0.92, which allows for the sandwich's bias at 40 subjects, fewer than 40 of 50 has
     * probability 0.002 (R: pbinom(39, 50, 0.92)). A Poisson band covers about 30% of the time here.
     */
    @Test
    void theBandAllowsForDifferencesBetweenSubjects() {
        Well19937c random = new Well19937c(1);
        GammaDistribution rates = new GammaDistribution(random, 2, 1);
        int covered = 0;
        for (int cohort = 0; cohort < 50; cohort++) {
            List<Diary> diaries = Stream.generate(() -> new PoissonDistribution(random, rates.sample(), 1e-12, 1000))
                    .limit(40)
                    .map(counts -> daily(day -> counts.sample()))
                    .toList();
            ResultRows row = ResultRows.of(SmoothedRate.table(new Smoother(DAYS, 15), diaries))
                    .each()
                    .get(60);
            covered += row.number("lower") <= 2 && 2 <= row.number("upper") ? 1 : 0;
            // Four standard errors of a mean of 40 rates are 0.9, so this bounds a band that is merely wide.
            assertThat(row.number("upper") - row.number("lower")).isLessThan(2);
        }
        assertThat(covered).isGreaterThanOrEqualTo(40);
    }

    private static Diary daily(IntUnaryOperator count) {
        return Diaries.of(
                IntStream.rangeClosed(0, DAYS).asDoubleStream().toArray(),
                IntStream.range(0, DAYS).map(count).toArray(),
                new double[0]);
    }
}
