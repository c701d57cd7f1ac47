package org.mixhawkes.comparison;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.numerics.LogSums;

/**
 * Pareto smoothed importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry 2024): the largest ratios are replaced by
 * the quantiles of a generalised Pareto law that is fitted to them.
 *
 * @param logWeights normalised, in the order of the ratios
 * @param k the fitted shape; infinite where the tail is too short or too flat to fit
 */
record ParetoSmoothing(double[] logWeights, double k) {
    private static final int SHORTEST_TAIL = 5;

    /** @param efficiency the effective sample size over the number of draws */
    static ParetoSmoothing of(double[] logRatios, double efficiency) {
        int size = logRatios.length;
        double largest = StatUtils.max(logRatios);
        double[] logWeights = Arrays.stream(logRatios).map(x -> x - largest).toArray();
        int tail = (int) Math.ceil(Math.min(0.2 * size, 3 * Math.sqrt(size / efficiency)));
        double k = tail < SHORTEST_TAIL ? Double.POSITIVE_INFINITY : smooth(logWeights, tail);
        double total = LogSums.sum(logWeights);
        return new ParetoSmoothing(Arrays.stream(logWeights).map(x -> x - total).toArray(), k);
    }

    /** Above this k, estimates from that many draws are unreliable. */
    static double threshold(int draws) {
        return Math.min(1 - 1 / Math.log10(draws), 0.7);
    }

    private static double smooth(double[] logWeights, int tail) {
        int[] order = IntStream.range(0, logWeights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> logWeights[s]))
                .skip(logWeights.length - tail - 1L)
                .mapToInt(s -> s)
                .toArray();
        double cutoff = Math.exp(logWeights[order[0]]);
        double[] excess = new double[tail];
        Arrays.setAll(excess, j -> Math.exp(logWeights[order[j + 1]]) - cutoff);
        double theta = fitTheta(excess);
        double shape = shapeGiven(theta, excess);
        double scale = -shape / theta;
        // A weak prior, worth ten draws, pulls the shape towards 0.5.
        double k = (shape * tail + 5) / (tail + 10);
        if (!Double.isFinite(k) || excess[0] == excess[tail - 1]) {
            return Double.POSITIVE_INFINITY;
        }
        for (int j = 0; j < tail; j++) {
            double quantile = scale * Math.expm1(-k * Math.log1p(-(j + 0.5) / tail)) / k;
            logWeights[order[j + 1]] = Math.min(0, Math.log(cutoff + quantile));
        }
        return k;
    }

    /** The posterior mean of θ = −shape/scale over a grid, by its profile likelihood (Zhang and Stephens 2009). */
    private static double fitTheta(double[] sorted) {
        int n = sorted.length;
        int points = 30 + (int) Math.sqrt(n);
        double quartile = sorted[(int) (n / 4.0 + 0.5) - 1];
        double[] grid = new double[points];
        Arrays.setAll(grid, j -> 1 / sorted[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile));
        double[] profile = Arrays.stream(grid)
                .map(theta -> {
                    double shape = shapeGiven(theta, sorted);
                    return n * (Math.log(-theta / shape) - shape - 1);
                })
                .toArray();
        double total = LogSums.sum(profile);
        return IntStream.range(0, points)
                .mapToDouble(j -> grid[j] * Math.exp(profile[j] - total))
                .sum();
    }

    private static double shapeGiven(double theta, double[] excess) {
        double sum = 0;
        for (double x : excess) {
            sum += Math.log1p(-theta * x);
        }
        return sum / excess.length;
    }
}
