package org.mixhawkes.sampler.gibbs;

import org.apache.commons.math3.special.Gamma;
import org.mixhawkes.numerics.AdaptiveRejection;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;

/** Draws a part's random effects from their Gamma conditionals, then its precision given them. */
final class GibbsEffects implements AdaptiveRejection.Target {
    private final State state;
    private final PartState part;
    private final CountLikelihood likelihood;
    private final AdaptiveRejection rejection = new AdaptiveRejection();

    /** Σ (log ν − ν). */
    private double statistic;

    GibbsEffects(State state, PartState part) {
        this.state = state;
        this.part = part;
        likelihood = new CountLikelihood(part);
    }

    void drawEffects() {
        likelihood.drawEffects();
    }

    void drawPrecision() {
        if (part.precisionPrior.isFree()) {
            statistic = 0;
            for (double logEffect : part.logEffect) {
                statistic += logEffect - Math.exp(logEffect);
            }
            double scale = part.precision / Math.sqrt(1.0 + part.logEffect.length);
            part.precision = rejection.draw(this, 0, part.precision, scale, state.random);
        }
    }

    /** m(φ log φ − log Γ(φ)) + φ·Σ (log ν − ν), and the prior. */
    @Override
    public double at(double precision, double[] slope) {
        int subjects = part.logEffect.length;
        double log = Math.log(precision);
        double prior = part.precisionPrior.logDensity(log) - log;
        slope[0] = subjects * (log + 1 - Gamma.digamma(precision))
                + statistic
                + (part.precisionPrior.slope() - 1) / precision;
        return subjects * (precision * log - Gamma.logGamma(precision)) + precision * statistic + prior;
    }
}
