package org.mixhawkes.sampler.cohort;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.Tally;

/**
 * Slice-samples log δ given the parents, with the effects integrated out and the intercept moving along so that the
 * branching ratio stays put.
 */
public final class DecaySlice implements CohortMove, DoubleUnaryOperator {
    private final State state;
    private final Tally tally;
    private final CountLikelihood likelihood;
    private final DoubleSupplier summedLags;
    private final double[] start;
    private double startLogDecay;
    private double lags;

    public DecaySlice(State state, Tally tally, CountLikelihood likelihood, DoubleSupplier summedLags) {
        this.summedLags = summedLags;
        this.state = state;
        this.tally = tally;
        this.likelihood = likelihood;
        start = new double[state.offspring.coefficients.length];
    }

    @Override
    public void apply(Phase phase) {
        System.arraycopy(state.offspring.coefficients, 0, start, 0, start.length);
        startLogDecay = Math.log(state.decay());
        lags = summedLags.getAsDouble();
        double children = 0;
        for (int count : state.offspring.count) {
            children += count;
        }
        SliceStep.draw(this, startLogDecay, 3 / Math.sqrt(4 + children), state.offspring.random);
    }

    @Override
    public double applyAsDouble(double logDecay) {
        PartState part = state.offspring;
        part.kernel = Math.exp(logDecay);
        for (int k = 0; k < start.length; k++) {
            part.coefficients[k] = start[k] + (logDecay - startLogDecay) * part.design.level[k];
        }
        for (History history : state.histories) {
            tally.setOffspringExposure(history);
        }
        return likelihood.at(part.coefficients)
                - part.kernel * lags
                + part.logCoefficientPrior(part.coefficients, part.kernel)
                + part.kernelPrior.logDensity(logDecay);
    }
}
