package org.mixhawkes.posterior;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Rank-normalised split R-hat, and bulk and tail effective sample sizes (Vehtari, Gelman, Simpson, Carpenter and
 * Bürkner 2021), as R's posterior package computes them. A figure that the draws cannot give is NaN.
 */
public record Diagnostics(double rhat, double essBulk, double essTail) {
    static final Diagnostics NONE = new Diagnostics(Double.NaN, Double.NaN, Double.NaN);

    /** {@code draws} is by chain, then by draw. */
    public static Diagnostics of(double[][] draws) {
        SortedDraws sample = SortedDraws.of(draws);
        double[][] halves = split(draws);
        if (halves[0].length < 2 || sample.constant()) {
            return NONE;
        }
        double median = sample.median();
        double[][] scores = normalScores(halves);
        double[][] folded = map(halves, value -> Math.abs(value - median));
        double foldedRhat = Double.isFinite(median) ? rhat(normalScores(folded)) : Double.NaN;
        double essTail = sample.finite()
                ? Math.min(quantileEss(halves, sample.quantile(0.05)), quantileEss(halves, sample.quantile(0.95)))
                : Double.NaN;
        return new Diagnostics(Math.max(rhat(scores), foldedRhat), EffectiveSize.of(scores), essTail);
    }

    /** The effective sample size that governs the Monte Carlo error of the mean. */
    public static double essOfMean(double[][] draws) {
        return EffectiveSize.of(split(draws));
    }

    /** The smaller of the two effective sample sizes. */
    public double ess() {
        return Math.min(essBulk, essTail);
    }

    /** Each chain's halves, without the middle draw of an odd number. */
    private static double[][] split(double[][] draws) {
        int length = draws[0].length;
        double[][] halves = new double[2 * draws.length][];
        for (int chain = 0; chain < draws.length; chain++) {
            halves[2 * chain] = Arrays.copyOfRange(draws[chain], 0, length / 2);
            halves[2 * chain + 1] = Arrays.copyOfRange(draws[chain], length - length / 2, length);
        }
        return halves;
    }

    /** Φ⁻¹((rank − 3/8) / (S + 1/4)), with ties at their mean rank. */
    private static double[][] normalScores(double[][] draws) {
        double[] sorted = SortedDraws.of(draws).sorted();
        double[] scores = new double[sorted.length];
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            do {
                to++;
            } while (to < sorted.length && sorted[to] == sorted[from]);
            double probability = ((from + 1 + to) / 2.0 - 0.375) / (sorted.length + 0.25);
            Arrays.fill(scores, from, to, Math.sqrt(2) * Erf.erfInv(2 * probability - 1));
        }
        return map(draws, value -> scores[Arrays.binarySearch(sorted, value)]);
    }

    private static double rhat(double[][] chains) {
        int length = chains[0].length;
        double between = StatUtils.variance(
                Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
        double within = StatUtils.mean(
                Arrays.stream(chains).mapToDouble(StatUtils::variance).toArray());
        return Math.sqrt(between / within + (length - 1.0) / length);
    }

    private static double quantileEss(double[][] halves, double quantile) {
        return EffectiveSize.of(map(halves, value -> value <= quantile ? 1 : 0));
    }

    static double[][] map(double[][] draws, DoubleUnaryOperator function) {
        double[][] mapped = new double[draws.length][draws[0].length];
        for (int chain = 0; chain < draws.length; chain++) {
            for (int draw = 0; draw < draws[chain].length; draw++) {
                mapped[chain][draw] = function.applyAsDouble(draws[chain][draw]);
            }
        }
        return mapped;
    }
}
