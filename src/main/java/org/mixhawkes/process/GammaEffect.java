package org.mixhawkes.process;

import org.apache.commons.math3.special.Gamma;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.TruncatedGamma;
import org.mixhawkes.numerics.Variates;

/** A random effect ν ~ Gamma(φ, rate φ), in forms that keep their digits however large φ is. At variance 0, ν is 1. */
public final class GammaEffect {
    private static final int STIRLING_FROM = 10;
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private final double variance;
    private final double precision;
    private final double logPrecision;
    private final double remainder;

    public GammaEffect(double variance) {
        this.variance = variance;
        precision = 1 / variance;
        logPrecision = Math.log(precision);
        remainder = precision >= STIRLING_FROM
                ? stirlingRemainder(precision)
                : Gamma.logGamma(precision) - (precision - 0.5) * logPrecision + precision - LOG_TWO_PI / 2;
    }

    public boolean varies() {
        return variance > 0;
    }

    /** The density of log ν. */
    public double logDensity(double logEffect) {
        return (logPrecision - LOG_TWO_PI) / 2 - remainder - precision * (Math.expm1(logEffect) - logEffect);
    }

    /** log E[ν^count·exp(−ν·exposure)]. */
    public double logMoment(int count, double exposure) {
        if (!varies()) {
            return -exposure;
        }
        return logRising(count) - (precision + count) * logOnePlus(exposure * variance);
    }

    /** The log probability that log ν is below a ceiling, given a count and its exposure. */
    public double logMassBelow(double logCeiling, int count, double exposure) {
        return logCeiling == Double.POSITIVE_INFINITY || !varies()
                ? 0
                : TruncatedGamma.logMass(precision + count, logCeiling + Math.log(precision + exposure));
    }

    /** Draws log ν below a ceiling, given a count and its exposure. */
    public double drawLog(double logCeiling, int count, double exposure, Variates random) {
        if (!varies()) {
            return 0;
        }
        double logRate = Math.log(precision + exposure);
        return TruncatedGamma.drawLog(precision + count, logCeiling + logRate, random) - logRate;
    }

    /** log Γ(φ + n) − log Γ(φ) − n·log φ. */
    private double logRising(int count) {
        if (count >= STIRLING_FROM) {
            double top = precision + count;
            return (top - 0.5) * logOnePlus(count * variance) - count + stirlingRemainder(top) - remainder;
        }
        double product = 1;
        for (int j = 1; j < count; j++) {
            product *= 1 + j * variance;
        }
        return count < 2 ? 0 : InlineMath.log(product);
    }

    /** Math.log1p is several times slower than Math.log, and this is called for every draw in every sweep. */
    private static double logOnePlus(double x) {
        return x < 1e-4 ? x * (1 - x * (0.5 - x / 3)) : InlineMath.log(1 + x);
    }

    private static double stirlingRemainder(double x) {
        double inverse = 1 / x;
        double square = inverse * inverse;
        return inverse * (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680)));
    }
}
