package org.mixhawkes.sampler.state;

import java.util.List;
import java.util.function.IntPredicate;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.numerics.TruncatedGamma;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.PriorDensity;
import org.mixhawkes.process.RandomEffects;

/**
 * The state of the background or of the offspring part. Given the parents, each is a Poisson regression: a cell's count
 * has mean effect·exp(x'β)·exposure.
 */
public final class PartState {
    public static final ParameterPrior ONE = ParameterPrior.onExp(new Prior.Fixed(1));

    /** The stream of the moves that concern this part alone. */
    public final Variates random;

    public final CohortRows design;
    public final CoefficientPrior prior;
    public final PriorDensity kernelPrior;
    public final PriorDensity precisionPrior;
    public final List<Grouping> groupings;
    public final boolean hasEffect;
    private final double maxRatio;
    private final Anchoring anchoring;

    /** The parameter of the part's time course: α for the background, δ for the offspring. */
    public double kernel = 1;

    public final double[] coefficients;
    public double precision = 1;
    public final double[] logEffect;

    /** For each cell, its background events or its events' children. */
    public final int[] count;

    /** For each cell, ∫ α·t^(α − 1) dt or Σ (1 − exp(−δ(T − t_j)))/δ. */
    public final double[] exposure;

    /** What α or δ adds to the quantity that an anchored intercept's prior describes. */
    interface Anchoring {
        double shift(double kernel);
    }

    PartState(
            Regression regression,
            List<Covariates> rows,
            IntPredicate movedElsewhere,
            ParameterPrior kernel,
            double maxRatio,
            Anchoring anchoring,
            Variates random) {
        this.random = random;
        prior = new CoefficientPrior(regression);
        design = new CohortRows(
                rows, regression.columns().size(), regression.size(), k -> prior.isFree(k) && !movedElsewhere.test(k));
        kernelPrior = new PriorDensity(kernel);
        precisionPrior = new PriorDensity(regression.precision().orElse(ONE));
        hasEffect = regression.precision().isPresent();
        this.maxRatio = maxRatio;
        this.anchoring = anchoring;
        groupings = regression.groupings();
        coefficients = new double[regression.size()];
        logEffect = new double[rows.size()];
        count = new int[design.rows.length];
        exposure = new double[design.rows.length];
    }

    public boolean exists() {
        return coefficients.length > 0;
    }

    public boolean isTruncated() {
        return hasEffect && maxRatio < Double.POSITIVE_INFINITY;
    }

    /** An effect of a group that is not known keeps its present value. */
    void setCoefficients(double[] values) {
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] = Double.isNaN(values[k])
                            && !groupings.isEmpty()
                            && k >= groupings.get(0).first()
                    ? coefficients[k]
                    : values[k];
        }
    }

    double variance() {
        return hasEffect ? 1 / precision : 0;
    }

    public double logCoefficientPrior(double[] at, double kernelAt) {
        return prior.logDensity(at, anchoring.shift(kernelAt));
    }

    /** The largest log effect that the subject may have. */
    public double logCeiling(int subject, double[] at, double kernelAt) {
        return RandomEffects.logCeiling(maxRatio, kernelAt, design.subjects[subject], at);
    }

    /** The log density of a truncated part's log effect, less the terms in the precision alone. */
    public double logEffectDensity(int subject, double logEffectAt, double[] at, double kernelAt) {
        double density = precision * (logEffectAt - Math.exp(logEffectAt));
        double logCeiling = logCeiling(subject, at, kernelAt);
        return logEffectAt > logCeiling
                ? Double.NEGATIVE_INFINITY
                : density - TruncatedGamma.logMass(precision, logCeiling + Math.log(precision));
    }

    void transfer(StateTransfer saved) {
        random.transfer(saved);
        kernel = saved.of(kernel);
        precision = saved.of(precision);
        saved.each(coefficients);
        saved.each(logEffect);
    }
}
