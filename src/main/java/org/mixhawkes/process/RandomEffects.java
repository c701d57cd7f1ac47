package org.mixhawkes.process;

import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.TruncatedGamma;
import org.mixhawkes.numerics.Variates;

/** The law of a subject's random effects: ν ~ Gamma(φ, φ) and ω ~ Gamma(ξ, ξ), the latter perhaps truncated. */
public final class RandomEffects {
    private RandomEffects() {}

    public static Effects draw(Problem problem, Subject subject, Parameters at, Variates random) {
        double logCeiling = logCeiling(maxRatio(problem), at.decay(), subject.offspring(), at.offspring());
        return new Effects(
                drawLog(at.backgroundVariance(), Double.POSITIVE_INFINITY, random),
                drawLog(at.offspringVariance(), logCeiling, random));
    }

    public static double maxRatio(Problem problem) {
        return problem.offspring().map(Problem.Offspring::maxRatio).orElse(Double.POSITIVE_INFINITY);
    }

    /** The largest log ω that keeps ω·exp(z'ζ)/δ at or below {@code maxRatio} for every row z of the subject. */
    public static double logCeiling(double maxRatio, double decay, Covariates covariates, double[] coefficients) {
        if (maxRatio == Double.POSITIVE_INFINITY) {
            return maxRatio;
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < covariates.rows().length; row++) {
            largest = Math.max(largest, covariates.linearPredictor(row, coefficients));
        }
        return Math.log(maxRatio * decay) - largest;
    }

    private static double drawLog(double variance, double logCeiling, Variates random) {
        if (variance == 0) {
            return 0;
        }
        double logPrecision = -Math.log(variance);
        return TruncatedGamma.drawLog(1 / variance, logCeiling + logPrecision, random) - logPrecision;
    }
}
