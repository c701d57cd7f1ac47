package org.mixhawkes.posterior;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Pooled draws in rising order. They may be infinite. */
public record SortedDraws(double[] sorted) {
    public static SortedDraws of(double[]... chains) {
        double[] pooled =
                new double[Arrays.stream(chains).mapToInt(chain -> chain.length).sum()];
        int at = 0;
        for (double[] chain : chains) {
            System.arraycopy(chain, 0, pooled, at, chain.length);
            at += chain.length;
        }
        Arrays.sort(pooled);
        return new SortedDraws(pooled);
    }

    public boolean constant() {
        return sorted[0] == sorted[sorted.length - 1];
    }

    public boolean finite() {
        return Double.isFinite(sorted[0]) && Double.isFinite(sorted[sorted.length - 1]);
    }

    public double mean() {
        return finite() ? StatUtils.mean(sorted) : StatUtils.sum(sorted);
    }

    /** NaN where a draw is infinite. */
    public double sd() {
        return Math.sqrt(StatUtils.variance(sorted));
    }

    public double median() {
        return quantile(0.5);
    }

    /** R's default, type 7. */
    public double quantile(double probability) {
        double position = 1 + (sorted.length - 1) * probability;
        double below = sorted[(int) Math.floor(position) - 1];
        double above = sorted[(int) Math.ceil(position) - 1];
        double weight = position - Math.floor(position);
        return below == above ? below : (1 - weight) * below + weight * above;
    }

    public double shareAtLeast(double threshold) {
        return (double) Arrays.stream(sorted)
                        .filter(value -> value >= threshold)
                        .count()
                / sorted.length;
    }
}
