package org.mixhawkes.sampler.cohort;

import java.util.function.DoubleUnaryOperator;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.CohortRows;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;

/**
 * Slice-samples coefficients chosen at random, given the parents and with the effects integrated out. It reaches the
 * tails, where Newton proposals are refused.
 */
public final class CoefficientSlice implements CohortMove, DoubleUnaryOperator {
    private final PartState part;
    private final CountLikelihood likelihood;
    private final Variates random;
    private final double[] start;
    private final double[] direction;

    public CoefficientSlice(PartState part, CountLikelihood likelihood) {
        this.part = part;
        this.likelihood = likelihood;
        random = part.random;
        start = new double[part.coefficients.length];
        direction = new double[start.length];
    }

    @Override
    public void apply(Phase phase) {
        CohortRows design = part.design;
        // A small cohort's posterior is the least like a normal, and there a round costs little.
        int rounds = Math.max(1 + design.free.length / 10, Math.min(2 * design.free.length, 150 / design.rows.length));
        for (int round = 0; round < rounds; round++) {
            int chosen = design.free[random.below(design.free.length)];
            // A slope turns about its column's mean or, one time in two, about the value of a subject: that moves
            // one of a column's two groups and leaves the other be.
            double pivot =
                    random.below(2) == 0 ? design.mean[chosen] : design.rows[random.below(design.rows.length)][chosen];
            boolean slope = design.sd[chosen] > 0;
            for (int k = 0; k < start.length; k++) {
                start[k] = part.coefficients[k];
                direction[k] = (k == chosen ? 1 : 0) - (slope ? pivot * design.level[k] : 0);
            }
            SliceStep.draw(this, 0, slope ? 0.5 / design.sd[chosen] : 1, random);
        }
    }

    @Override
    public double applyAsDouble(double distance) {
        for (int k = 0; k < start.length; k++) {
            part.coefficients[k] = start[k] + distance * direction[k];
        }
        return likelihood.at(part.coefficients) + part.logCoefficientPrior(part.coefficients, part.kernel);
    }
}
