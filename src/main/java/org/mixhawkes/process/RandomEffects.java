package org.mixhawkes.process;

import java.util.Optional;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.TruncatedGamma;
import org.mixhawkes.numerics.Variates;

/** The law of a subject's random effects: ν ~ Gamma(φ, φ) and ω ~ Gamma(ξ, ξ), the latter perhaps truncated. */
public final class RandomEffects {
    private RandomEffects() {}

    /** A new subject's effects, with multipliers up to the end of its diary. */
    public static Effects draw(Problem problem, Subject subject, Parameters at, Variates random) {
        double logCeiling = logCeiling(maxRatio(problem), at.decay(), subject.offspring(), at.offspring());
        double logBackground = drawLog(at.backgroundVariance(), Double.POSITIVE_INFINITY, random);
        double logOffspring = drawLog(at.offspringVariance(), logCeiling, random);
        Wandering wandering = problem.wandering();
        if (!wandering.exists()) {
            return new Effects(logBackground, logOffspring);
        }
        double variance = at.get(Parameter.VAR_NOISE) * Math.exp(at.get(Parameter.SD_LOG_NOISE) * random.normal());
        Pieces pieces = wandering.pieces(subject.diary(), subject.diary().end());
        Multipliers path = Multipliers.draw(pieces, Levels.of(wandering, at), variance, random);
        return new Effects(
                logBackground,
                logOffspring,
                variance,
                path.finalLevel(),
                OwnCycle.draw(wandering, at, random),
                Optional.of(path));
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
