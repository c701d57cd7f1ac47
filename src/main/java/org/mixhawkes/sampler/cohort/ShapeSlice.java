package org.mixhawkes.sampler.cohort;

import java.util.function.DoubleUnaryOperator;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.Tally;

/**
 * Slice-samples log α given the parents, with the effects integrated out and the intercept moving along so that the
 * mean count over a typical follow-up stays put. It is slow but sure, and brings a chain in from a far start.
 */
public final class ShapeSlice implements CohortMove, DoubleUnaryOperator {
    private final State state;
    private final Tally tally;
    private final CountLikelihood likelihood;
    private final double[] start;
    private final double logFollowUp;
    private double startShape;
    private double immigrants;
    private double logTimes;

    public ShapeSlice(State state, Tally tally, CountLikelihood likelihood) {
        this.state = state;
        this.tally = tally;
        this.likelihood = likelihood;
        start = new double[state.background.coefficients.length];
        double sum = 0;
        double weights = 0;
        for (History history : state.histories) {
            double weight = 1 + history.diary.events();
            sum += weight * Math.log(history.end);
            weights += weight;
        }
        logFollowUp = sum / weights;
    }

    @Override
    public void apply(Phase phase) {
        System.arraycopy(state.background.coefficients, 0, start, 0, start.length);
        startShape = state.shape();
        logTimes = tally.immigrantLogTimes();
        immigrants = 0;
        for (int count : state.background.count) {
            immigrants += count;
        }
        SliceStep.draw(this, Math.log(startShape), 3 / Math.sqrt(4 + immigrants), state.background.random);
    }

    @Override
    public double applyAsDouble(double logShape) {
        PartState part = state.background;
        part.kernel = Math.exp(logShape);
        for (int k = 0; k < start.length; k++) {
            part.coefficients[k] = start[k] - (part.kernel - startShape) * logFollowUp * part.design.level[k];
        }
        for (History history : state.histories) {
            tally.setBackgroundExposure(history);
        }
        return immigrants * logShape
                + (part.kernel - 1) * logTimes
                + likelihood.at(part.coefficients)
                + part.logCoefficientPrior(part.coefficients, part.kernel)
                + part.kernelPrior.logDensity(logShape);
    }
}
