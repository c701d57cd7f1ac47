package org.mixhawkes.sampler.state;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.TruncatedGamma;

/**
 * One part's likelihood given the parents, with its random effects integrated out. A subject with count n and mean
 * E = Σ exp(x'β)·exposure gives exp(Σ count·x'β)·Γ(φ + n)/Γ(φ)·φ^φ/(φ + E)^(φ + n). Truncation at c multiplies that by
 * P(φ + n, (φ + E)c)/P(φ, φc).
 */
public final class CountLikelihood {
    private static final int SMALL_COUNT = 64;

    private final PartState part;

    /** Each cell's exp(x'β)·exposure, and each subject's sum of them and count, as of the last {@link #at}. */
    public final double[] cellMean;

    public final double[] mean;
    public final int[] count;
    public final double[] logCeiling;

    /** How many subjects have a count above each small number. */
    private final int[] exceeding = new int[SMALL_COUNT + 1];

    public CountLikelihood(PartState part) {
        this.part = part;
        cellMean = new double[part.count.length];
        mean = new double[part.logEffect.length];
        count = new int[mean.length];
        logCeiling = new double[mean.length];
    }

    /** The log likelihood, less the terms that hold only the precision and the counts. */
    public double at(double[] coefficients) {
        CohortRows design = part.design;
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            mean[i] = 0;
            count[i] = 0;
            for (int cell = design.firstCell[i]; cell < design.firstCell[i + 1]; cell++) {
                double predictor = design.linearPredictor(cell, coefficients);
                cellMean[cell] = InlineMath.exp(predictor) * part.exposure[cell];
                mean[i] += cellMean[cell];
                count[i] += part.count[cell];
                sum += part.count[cell] * predictor;
            }
            logCeiling[i] = part.logCeiling(i, coefficients, part.kernel);
        }
        return sum + meanTerms(part.precision);
    }

    /** The log likelihood as a function of the precision, at the coefficients of the last {@link #at}. */
    public double atPrecision(double precision) {
        Arrays.fill(exceeding, 0);
        double sum = 0;
        double logGamma = Gamma.logGamma(precision);
        double logPrecision = InlineMath.log(precision);
        for (int n : count) {
            if (n <= SMALL_COUNT) {
                exceeding[n]++;
            } else {
                sum += Gamma.logGamma(precision + n) - logGamma - n * logPrecision;
            }
        }
        // Γ(φ + n)/(Γ(φ)·φ^n) = Π over k < n of (1 + k/φ)
        int subjects = 0;
        for (int k = SMALL_COUNT - 1; k > 0; k--) {
            subjects += exceeding[k + 1];
            sum += subjects == 0 ? 0 : subjects * InlineMath.log1p(k / precision);
        }
        return sum + meanTerms(precision);
    }

    /** One subject's terms of the last {@link #at}, less a constant, were its log rate higher by {@code rise}, whose exp is {@code factor}. */
    public double ofSubject(int subject, double rise, double factor) {
        double precision = part.precision;
        double raised = mean[subject] * factor;
        int n = count[subject];
        double sum = n * rise - (part.hasEffect ? (precision + n) * InlineMath.log1p(raised / precision) : raised);
        if (part.isTruncated() && Double.isFinite(sum)) {
            double ceiling = logCeiling[subject] - rise;
            sum += TruncatedGamma.logMass(precision + n, ceiling + InlineMath.log(precision + raised))
                    - TruncatedGamma.logMass(precision, ceiling + InlineMath.log(precision));
        }
        return sum;
    }

    /** Draws each effect from its Gamma conditional, if the part has effects. */
    public void drawEffects() {
        if (!part.hasEffect) {
            return;
        }
        at(part.coefficients);
        for (int i = 0; i < mean.length; i++) {
            double logRate = InlineMath.log(part.precision + mean[i]);
            double draw = TruncatedGamma.drawLog(part.precision + count[i], logCeiling[i] + logRate, part.random);
            part.logEffect[i] = Math.min(draw - logRate, logCeiling[i]);
        }
    }

    private double meanTerms(double precision) {
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            sum -= part.hasEffect ? (precision + count[i]) * InlineMath.log1p(mean[i] / precision) : mean[i];
        }
        if (part.isTruncated() && Double.isFinite(sum)) {
            double logPrecision = InlineMath.log(precision);
            double priorMass = 0;
            double atCeiling = Double.NaN;
            for (int i = 0; i < mean.length; i++) {
                if (mean[i] > 0 || count[i] > 0) {
                    if (logCeiling[i] != atCeiling) {
                        atCeiling = logCeiling[i];
                        priorMass = TruncatedGamma.logMass(precision, atCeiling + logPrecision);
                    }
                    sum += TruncatedGamma.logMass(precision + count[i], atCeiling + InlineMath.log(precision + mean[i]))
                            - priorMass;
                }
            }
        }
        return sum;
    }
}
