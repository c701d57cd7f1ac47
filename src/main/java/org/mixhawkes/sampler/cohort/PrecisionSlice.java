package org.mixhawkes.sampler.cohort;

import java.util.function.DoubleUnaryOperator;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;

/** Slice-samples a part's log precision, given the parents and with the effects integrated out. */
public final class PrecisionSlice implements CohortMove, DoubleUnaryOperator {
    private final PartState part;
    private final CountLikelihood likelihood;
    private final Variates random;
    private final double reflected;

    /** {@code reflected} is the share of steps that are over-relaxed. */
    public PrecisionSlice(PartState part, CountLikelihood likelihood, double reflected) {
        this.reflected = reflected;
        this.part = part;
        this.likelihood = likelihood;
        random = part.random;
    }

    @Override
    public void apply(Phase phase) {
        likelihood.at(part.coefficients);
        double from = Math.log(part.precision);
        part.precision = Math.exp(
                random.uniform() < reflected
                        ? SliceStep.reflect(this, from, 0.7, random)
                        : SliceStep.draw(this, from, 0.7, random));
    }

    @Override
    public double applyAsDouble(double logPrecision) {
        return likelihood.atPrecision(Math.exp(logPrecision)) + part.precisionPrior.logDensity(logPrecision);
    }
}
