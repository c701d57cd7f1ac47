package org.mixhawkes.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.posterior.summary.Estimate;

class DiagnosticsTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** The answers are R's: see diagnostics.R, beside the file. */
    @ParameterizedTest
    @CsvFileSource(resources = "diagnostics.csv", numLinesToSkip = 1)
    void matchesPosteriorAndCoda(ArgumentsAccessor row) {
        VariableDraws plain = new VariableDraws(
                "x", draws(row.getInteger(1), row.getInteger(2), row.getDouble(3), row.getDouble(4)), false);
        VariableDraws variable = switch (row.getString(0)) {
            case "skewed" -> plain.map("x", x -> Math.exp(3 * x));
            case "tied" -> plain.map("x", x -> Math.floor(2 * x));
            default -> plain;
        };
        Diagnostics diagnostics = Diagnostics.of(variable.draws());
        Estimate estimate = Estimate.of(variable, diagnostics, new Interval(0.9, Interval.Kind.HDI));
        Interval.Bounds tails = new Interval(0.9, Interval.Kind.ETI).of(variable.sample());
        double[] found = {
            estimate.mean(),
            estimate.sample().median(),
            estimate.sd(),
            estimate.bounds().lower(),
            estimate.bounds().upper(),
            tails.lower(),
            tails.upper(),
            diagnostics.rhat(),
            diagnostics.essBulk(),
            diagnostics.essTail(),
            estimate.mcse()
        };
        for (int k = 0; k < found.length; k++) {
            double expected = row.getDouble(5 + k);
            assertThat(found[k]).as("column %d", 6 + k).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
        }
    }

    @Test
    void infiniteDrawsLeaveTheMedianAndAnIntervalThatAvoidsThem() {
        SortedDraws sample = SortedDraws.of(new double[] {4, 1, INF, 2, 3, 5, 6, 7, 8, 20});
        assertThat(sample.mean()).isEqualTo(INF);
        assertThat(sample.median()).isEqualTo(5.5);
        assertThat(new Interval(0.7, Interval.Kind.HDI).of(sample)).isEqualTo(new Interval.Bounds(1, 8));
        assertThat(Interval.DEFAULT.of(sample)).isEqualTo(new Interval.Bounds(1, INF));
        assertThat(Interval.DEFAULT.of(SortedDraws.of(new double[] {INF, INF})))
                .isEqualTo(new Interval.Bounds(INF, INF));
    }

    @Test
    void constantOrSingleDrawsHaveNoDiagnostics() {
        assertThat(Diagnostics.of(new double[][] {{2, 2, 2, 2, 2, 2}})).isEqualTo(Diagnostics.NONE);
        assertThat(Diagnostics.of(new double[][] {{1}, {2}})).isEqualTo(Diagnostics.NONE);
    }

    /** R: exp(pgamma(b, xi + 1, xi, log.p = TRUE) - pgamma(b, xi, xi, log.p = TRUE)). */
    @ParameterizedTest
    @CsvSource({"2, 3, 0.9545946200290", "0.3, 1.5, 0.2978364967292", "2000, 0.1, 0.0999444821329"})
    void truncatedEffectHasItsMean(double precision, double bound, double mean) {
        assertThat(Branching.meanEffect(precision, bound)).isCloseTo(mean, within(1e-9));
    }

    private static double[][] draws(int chains, int length, double memory, double offset) {
        double[][] draws = new double[chains][length];
        long state = 12345;
        for (int chain = 0; chain < chains; chain++) {
            double last = 0;
            for (int draw = 0; draw < length; draw++) {
                state = state * 16807 % 2147483647;
                last = memory * last + (state / 2147483647.0 - 0.5);
                draws[chain][draw] = last + offset * (chain + 1);
            }
        }
        return draws;
    }
}
