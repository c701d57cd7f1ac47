package org.mixhawkes.posterior.summary;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The variance that a multiplier of the background gives the expected count of a window, clusters included. The
 * multiplier is stationary and constant over each step, and the window is a whole number of steps.
 */
final class WindowVariance {
    /** Beyond this many steps, covariances are taken to fall geometrically. */
    private static final int LAGS = 400;

    private final double step;
    private final int steps;

    /** The covariance of the multiplier's sums over two windows, by the steps between their starts. */
    private final double[] ofSums;

    /** {@code covariance} is that of the multiplier at a lag in steps, for lags below {@link #lagsNeeded}. */
    WindowVariance(double step, int steps, IntToDoubleFunction covariance) {
        this.step = step;
        this.steps = steps;
        // V(m), the variance of a sum of m steps, has second differences 2·c(m).
        double[] variance = new double[lagsNeeded(steps)];
        variance[1] = covariance.applyAsDouble(0);
        for (int m = 1; m + 1 < variance.length; m++) {
            variance[m + 1] = 2 * variance[m] - variance[m - 1] + 2 * covariance.applyAsDouble(m);
        }
        ofSums = new double[steps + LAGS];
        Arrays.setAll(ofSums, d -> (variance[d + steps] - 2 * variance[d] + variance[Math.abs(d - steps)]) / 2);
    }

    static int lagsNeeded(int steps) {
        return 2 * steps + LAGS;
    }

    /**
     * For a background of one event a window. A background event leads to g₀ events in its own step and to g₁·ρ^(j − 1)
     * in the jth step after, where ρ = exp(−γ·step) and γ = δ(1 − ratio).
     */
    double at(double ratio, double decay) {
        double fading = decay * (1 - ratio) * step;
        double lost = -Math.expm1(-fading);
        double rho = 1 - lost;
        double descendants = ratio / (1 - ratio);
        double own = 1 + descendants * (1 - lost / fading);
        double next = descendants * lost * lost / fading;
        double tail = next * next / (lost * (1 + rho));
        double sum = 0;
        double power = 1;
        int lag = 1;
        for (; lag < ofSums.length - 1 && power > 1e-7 && ofSums[lag] > 0; lag++, power *= rho) {
            sum += power * ofSums[lag];
        }
        if (ofSums[lag] > 0) {
            sum += power * ofSums[lag] / (1 - rho * Math.min(1, ofSums[lag] / ofSums[lag - 1]));
        }
        return ((own * own + tail) * ofSums[0] + 2 * (own * next + tail * rho) * sum) / steps / steps;
    }

    /** What clusters add to the variance of a window's count, over its mean (Hawkes 1971). */
    static double ofClusters(double ratio, double decay, double window) {
        double fading = decay * (1 - ratio) * window;
        return (1 / ((1 - ratio) * (1 - ratio)) - 1) * (1 + Math.expm1(-fading) / fading);
    }
}
