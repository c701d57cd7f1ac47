package org.mixhawkes.posterior;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The effective sample size of several chains, by Geyer's (1992) initial monotone sequence. */
public final class EffectiveSize {
    private EffectiveSize() {}

    /** NaN for chains that are too short, constant or not finite. */
    public static double of(double[][] chains) {
        int length = chains[0].length;
        if (length < 3) {
            return Double.NaN;
        }
        double[] means = new double[chains.length];
        for (int chain = 0; chain < chains.length; chain++) {
            means[chain] = StatUtils.mean(chains[chain]);
        }
        double[] autocovariance = meanAutocovariance(chains, means);
        double within = autocovariance[0] * length / (length - 1);
        double pooled = autocovariance[0] + StatUtils.variance(means);
        if (!(pooled > 0) || Double.isInfinite(pooled)) {
            return Double.NaN;
        }
        double[] correlation = new double[length];
        correlation[0] = 1;
        for (int lag = 1; lag < length; lag++) {
            correlation[lag] = 1 - (within - autocovariance[lag]) / pooled;
        }
        double draws = (double) chains.length * length;
        // The floor keeps antithetic chains from claiming more than S log10(S) draws.
        return draws / Math.max(autocorrelationTime(correlation), 1 / Math.log10(draws));
    }

    private static double autocorrelationTime(double[] correlation) {
        double sum = 0;
        double smallestPair = Double.POSITIVE_INFINITY;
        int lag = 0;
        while (lag < correlation.length - 5 && correlation[lag] + correlation[lag + 1] > 0) {
            smallestPair = Math.min(smallestPair, correlation[lag] + correlation[lag + 1]);
            sum += smallestPair;
            lag += 2;
        }
        if (lag == 0) {
            // With no pair to go on, posterior counts lag 0 both in the sum and after it.
            return 2;
        }
        boolean lastCounts = correlation[lag] > 0 || correlation[lag] + correlation[lag + 1] >= 0;
        return -1 + 2 * sum + (lastCounts ? correlation[lag] : 0);
    }

    /** The chains' power spectra are added, so that one inverse transform serves them all. */
    private static double[] meanAutocovariance(double[][] chains, double[] means) {
        int length = chains[0].length;
        int padded = Integer.highestOneBit(2 * length - 1) * 2;
        double[][] power = new double[2][padded];
        for (int chain = 0; chain < chains.length; chain++) {
            double[][] spectrum = new double[2][padded];
            for (int draw = 0; draw < length; draw++) {
                spectrum[0][draw] = chains[chain][draw] - means[chain];
            }
            FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < padded; k++) {
                double energy = spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k];
                power[0][k] += energy / length / chains.length;
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}
