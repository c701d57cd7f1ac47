package org.mixhawkes.sampler.gibbs;

import java.util.Arrays;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.AdaptiveRejection;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.PartState;

/**
 * Draws a part's coefficients one at a time. The non-centred form holds each effect ν; the centred form holds each rate
 * ν·exp(x'β). In both, a change d has log density Σ x·d·weight − Σ load·exp(x·d), with x negated when centred.
 */
final class GibbsCoefficients implements CohortMove, AdaptiveRejection.Target {
    private final PartState part;
    private final Regression regression;
    private final Variates random;
    private final AdaptiveRejection rejection = new AdaptiveRejection();
    private final double[] column;
    private final double[] load;
    private final int[] position;
    private final double[] priorSlope = new double[1];
    private final double[] priorInformation = new double[1];
    private int chosen;
    private double start;
    private double linear;

    GibbsCoefficients(PartState part, Regression regression, Variates random) {
        this.part = part;
        this.regression = regression;
        this.random = random;
        column = new double[part.logEffect.length];
        load = new double[column.length];
        position = new int[part.coefficients.length];
    }

    @Override
    public void apply(Phase phase) {
        for (int k : part.design.free) {
            update(k);
        }
    }

    private void update(int k) {
        ParameterPrior prior = regression.priors().get(k);
        // A gamma prior is conjugate in the non-centred form, and an inverse gamma in the centred one.
        boolean centred = part.hasEffect && !(prior.family() instanceof Prior.Gamma);
        boolean binary = true;
        double total = 0;
        double information = 1;
        chosen = k;
        start = part.coefficients[k];
        linear = 0;
        for (int i = 0; i < column.length; i++) {
            double x = part.design.rows[i][k];
            binary &= x == 0 || x == 1;
            column[i] = centred ? -x : x;
            if (x != 0) {
                load[i] = centred
                        ? part.precision * Math.exp(part.logEffect[i])
                        : Math.exp(part.logEffect[i] + part.design.linearPredictor(i, part.coefficients))
                                * part.exposure[i];
                linear += column[i] * (centred ? part.precision : part.count[i]);
                total += load[i];
                information += load[i] * x * x;
            }
        }
        boolean conjugate = binary && regression.anchor().isEmpty();
        double drawn;
        if (conjugate && prior.family() instanceof Prior.Gamma gamma) {
            drawn = random.logGamma(gamma.shape() + linear) - Math.log(gamma.rate() + total * Math.exp(-start));
        } else if (conjugate && centred && prior.family() instanceof Prior.InverseGamma inverse) {
            drawn = Math.log(inverse.scale() + total * Math.exp(start)) - random.logGamma(inverse.shape() - linear);
        } else {
            drawn = rejection.draw(this, Double.NEGATIVE_INFINITY, start, 1 / Math.sqrt(information), random);
        }
        part.coefficients[k] = drawn;
        for (int i = 0; centred && i < column.length; i++) {
            part.logEffect[i] += column[i] * (drawn - start);
        }
    }

    @Override
    public double at(double coefficient, double[] slope) {
        part.coefficients[chosen] = coefficient;
        double change = coefficient - start;
        double value = linear * change + part.logCoefficientPrior(part.coefficients, part.kernel);
        Arrays.fill(position, -1);
        position[chosen] = 0;
        priorSlope[0] = 0;
        part.prior.addDerivatives(position, -1, 0, priorSlope, priorInformation);
        slope[0] = linear + priorSlope[0];
        for (int i = 0; i < column.length; i++) {
            if (column[i] != 0 && load[i] > 0) {
                double term = load[i] * Math.exp(column[i] * change);
                value -= term;
                slope[0] -= column[i] * term;
            }
        }
        return value;
    }
}
