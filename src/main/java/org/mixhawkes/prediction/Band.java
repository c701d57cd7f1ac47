package org.mixhawkes.prediction;

import java.util.Arrays;

/** The median and a central interval of simulated values. Each is one of the values, so counts stay whole. */
public record Band(double median, double lower, double upper) {
    public static Band of(double[] values, double level) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return new Band(quantile(sorted, 0.5), quantile(sorted, (1 - level) / 2), quantile(sorted, (1 + level) / 2));
    }

    public static Band of(double[] values) {
        return of(values, 0.95);
    }

    /** R's type 1, with a margin for the rounding of the probability. */
    private static double quantile(double[] sorted, double probability) {
        return sorted[Math.max(0, (int) Math.ceil(sorted.length * probability - 1e-9) - 1)];
    }

    public double[] cells() {
        return new double[] {median, lower, upper};
    }

    /** The number of values that come from an explosion. */
    public static int exploded(double[] values) {
        return (int) Arrays.stream(values).filter(Double::isInfinite).count();
    }

    /** Whether a few runaway values make up the mean: it is not finite, or lies far outside the central 98%. */
    public static boolean meanRunsAway(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        Band band = of(values, 0.98);
        return !(Math.abs(mean - band.median) <= 1 + band.upper - band.lower) || Double.isInfinite(mean);
    }
}
