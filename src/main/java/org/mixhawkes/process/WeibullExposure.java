package org.mixhawkes.process;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.numerics.InlineMath;

/** For each of a subject's background rows, ∫ α·t^(α − 1) dt over the part of (0, T] in which that row holds. */
public final class WeibullExposure {
    private final int[] rowOfStep;
    private final double[] logEnds;
    private final double[] exposure;
    private final double[] slope;
    private double shape = Double.NaN;

    // With one row and one step, these stand in for the arrays, which spares each visit of a subject some cache misses.
    private final boolean single;
    private double logEnd;
    private double endPower;

    private final @Nullable Weighted weighted;

    /** The integral over (0, T] under a weight that changes with time. */
    public interface Weighted {
        double integral(double shape);

        /** The derivative in α of the last integral. */
        double slope();
    }

    public WeibullExposure(Covariates covariates, double end) {
        this(covariates, end, null);
    }

    /** With a weight, the covariates must not change. */
    public WeibullExposure(Covariates covariates, double end, @Nullable Weighted weighted) {
        this.weighted = weighted;
        rowOfStep = covariates.rowOfStep();
        logEnds = new double[end > 0 ? covariates.stepAt(end) + 1 : 0];
        Arrays.setAll(logEnds, step -> InlineMath.log(Math.min(end, covariates.ends()[step])));
        exposure = new double[covariates.rows().length];
        slope = new double[exposure.length];
        single = exposure.length == 1 && logEnds.length == 1;
        logEnd = single ? logEnds[0] : 0;
    }

    public WeibullExposure at(double newShape) {
        if (weighted != null) {
            endPower = weighted.integral(newShape);
            logEnd = weighted.slope() / endPower;
        } else if (newShape != shape && single) {
            shape = newShape;
            endPower = InlineMath.exp(shape * logEnd);
        } else if (newShape != shape) {
            shape = newShape;
            Arrays.fill(exposure, 0);
            Arrays.fill(slope, 0);
            double before = 0;
            double slopeBefore = 0;
            for (int step = 0; step < logEnds.length; step++) {
                double power = InlineMath.exp(shape * logEnds[step]);
                exposure[rowOfStep[step]] += power - before;
                slope[rowOfStep[step]] += power * logEnds[step] - slopeBefore;
                before = power;
                slopeBefore = power * logEnds[step];
            }
        }
        return this;
    }

    public double ofRow(int row) {
        return single ? endPower : exposure[row];
    }

    /** The expected number of background events. */
    public double total(StepRate scale) {
        return single ? endPower * scale.ofRow(0) : weigh(exposure, scale);
    }

    /** The derivative of {@link #total} in α. */
    public double totalSlope(StepRate scale) {
        return single ? endPower * logEnd * scale.ofRow(0) : weigh(slope, scale);
    }

    private static double weigh(double[] values, StepRate scale) {
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            sum += values[row] * scale.ofRow(row);
        }
        return sum;
    }
}
