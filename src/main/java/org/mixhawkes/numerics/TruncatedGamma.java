package org.mixhawkes.numerics;

import org.apache.commons.math3.special.Gamma;

/** Gamma(shape, 1) below a bound, on the log scale. An infinite bound gives the plain Gamma. */
public final class TruncatedGamma {
    private TruncatedGamma() {}

    /** log P(X ≤ bound), also where the probability itself would underflow. */
    public static double logMass(double shape, double logBound) {
        double bound = Math.exp(logBound);
        if (bound > shape + 10 * Math.sqrt(shape) + 40) {
            return 0; // The upper tail is below 1e-17.
        }
        if (bound >= shape + 1) {
            return Math.log1p(-Gamma.regularizedGammaQ(shape, bound));
        }
        // P = x^a e^−x / Γ(a + 1) · Σ x^n / ((a + 1)…(a + n))
        double sum = 1;
        double term = 1;
        for (int n = 1; term > 1e-16 * sum; n++) {
            term *= bound / (shape + n);
            sum += term;
        }
        return shape * logBound - bound - Gamma.logGamma(shape + 1) + Math.log(sum);
    }

    /** The derivative of {@link #logMass} in the log of the bound. */
    public static double logMassSlope(double shape, double logBound) {
        return Math.exp(shape * logBound - Math.exp(logBound) - Gamma.logGamma(shape) - logMass(shape, logBound));
    }

    public static double drawLog(double shape, double logBound, Variates random) {
        double bound = Math.exp(logBound);
        double slope = shape - bound;
        boolean farBelowTheMode = slope > Math.min(shape, Math.sqrt(shape)) / 2;
        while (true) {
            if (farBelowTheMode) {
                // The log density of log X is concave, so its tangent at the bound is an envelope.
                double drop = -random.exponential() / slope;
                if (random.accepts(-bound * (Math.expm1(drop) - drop))) {
                    return logBound + drop;
                }
            } else {
                double draw = random.logGamma(shape);
                if (draw <= logBound) {
                    return draw;
                }
            }
        }
    }
}
