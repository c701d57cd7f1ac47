package org.mixhawkes.sampler.cohort;

import java.util.Arrays;
import org.mixhawkes.numerics.AdaptiveNewtonStep;
import org.mixhawkes.numerics.NewtonStep;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.numerics.TruncatedGamma;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.CohortRows;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;

/** Moves all of a part's coefficients by a Newton step, given the parents and with the effects integrated out. */
public final class CoefficientMove implements CohortMove, NewtonStep.Target {
    /** The change of a log rate beyond which a step is a leap. */
    private static final double LEAP = 20;

    private final PartState part;
    private final CountLikelihood likelihood;
    private final Variates random;
    private final int[] free;
    private final int[] position;
    private final AdaptiveNewtonStep newton;
    private final double[] point;
    private final double[] trial;

    /** Σ over a subject's cells of mean·x. */
    private final double[] weighted;

    public CoefficientMove(PartState part, CountLikelihood likelihood) {
        this.part = part;
        this.likelihood = likelihood;
        random = part.random;
        free = part.design.free;
        position = part.design.positions(free, 0);
        newton = new AdaptiveNewtonStep(free.length, 1);
        point = new double[free.length];
        trial = new double[part.coefficients.length];
        weighted = new double[free.length];
    }

    @Override
    public void apply(Phase phase) {
        System.arraycopy(part.coefficients, 0, trial, 0, trial.length);
        for (int k = 0; k < free.length; k++) {
            point[k] = trial[free[k]];
        }
        // The more coefficients, the more proposals are refused; beside a pass over the events each is cheap.
        for (int round = 0; round < Math.min(free.length, 3); round++) {
            newton.update(this, point, phase, random);
        }
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] information) {
        for (int k = 0; k < free.length; k++) {
            trial[free[k]] = x[k];
        }
        double logDensity = likelihood.at(trial) + part.logCoefficientPrior(trial, part.kernel);
        part.prior.addDerivatives(position, -1, 0, gradient, information);
        CohortRows design = part.design;
        for (int i = 0; i < likelihood.mean.length; i++) {
            double rate = part.precision + likelihood.mean[i];
            double effect = part.hasEffect ? (part.precision + likelihood.count[i]) / rate : 1;
            boolean single = design.firstCell[i + 1] - design.firstCell[i] == 1;
            // Where the row never changes, the expected information E·φ/(φ + E) is steadier than the observed.
            double left = part.hasEffect && single ? part.precision / rate : 1;
            Arrays.fill(weighted, 0);
            for (int cell = design.firstCell[i]; cell < design.firstCell[i + 1]; cell++) {
                double[] row = design.rows[cell];
                double expected = effect * likelihood.cellMean[cell];
                for (int k = 0; k < free.length; k++) {
                    double value = row[free[k]];
                    if (value != 0) {
                        gradient[k] += (part.count[cell] - expected) * value;
                        weighted[k] += likelihood.cellMean[cell] * value;
                        double weight = left * likelihood.cellMean[cell] * (single ? 1 : effect) * value;
                        for (int l = 0; l <= k; l++) {
                            information[k * free.length + l] += weight * row[free[l]];
                        }
                    }
                }
            }
            if (part.isTruncated() && likelihood.mean[i] > 0) {
                addTruncation(i, gradient);
            }
            if (part.hasEffect && !single) {
                for (int k = 0; k < free.length; k++) {
                    for (int l = 0; l <= k; l++) {
                        information[k * free.length + l] -= effect / rate * weighted[k] * weighted[l];
                    }
                }
            }
        }
        return logDensity;
    }

    /** The gradient of log P(φ + n, (φ + E)c) − log P(φ, φc), where the subject's highest row sets the ceiling c. */
    private void addTruncation(int subject, double[] gradient) {
        CohortRows design = part.design;
        int highest = design.firstCell[subject];
        for (int cell = highest + 1; cell < design.firstCell[subject + 1]; cell++) {
            highest = design.linearPredictor(cell, trial) > design.linearPredictor(highest, trial) ? cell : highest;
        }
        double rate = part.precision + likelihood.mean[subject];
        double logCeiling = likelihood.logCeiling[subject];
        double posterior =
                TruncatedGamma.logMassSlope(part.precision + likelihood.count[subject], logCeiling + Math.log(rate));
        double prior = TruncatedGamma.logMassSlope(part.precision, logCeiling + Math.log(part.precision));
        for (int k = 0; k < free.length; k++) {
            gradient[k] += posterior * weighted[k] / rate + (prior - posterior) * design.rows[highest][free[k]];
        }
    }

    /**
     * From a far start the precision's slice step can land near 0, where the counts say nothing of the coefficients.
     * Under a vague prior they then move by hundreds, and the variance stays high to hold them there.
     */
    @Override
    public boolean isLeap(double[] move) {
        for (double[] row : part.design.rows) {
            double change = 0;
            for (int k = 0; k < free.length; k++) {
                change += row[free[k]] * move[k];
            }
            if (Math.abs(change) > LEAP) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void keep() {
        System.arraycopy(trial, 0, part.coefficients, 0, trial.length);
    }

    @Override
    public void transfer(StateTransfer saved) {
        newton.transfer(saved);
    }
}
