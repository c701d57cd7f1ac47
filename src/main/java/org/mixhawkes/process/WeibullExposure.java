package org.mixhawkes.process;

import java.util.Arrays;
import org.mixhawkes.data.Covariates;

/** For each of a subject's background rows, ∫ α·t^(α − 1) dt over the part of (0, T] in which that row holds. */
public final class WeibullExposure {
    private final int[] rowOfStep;
    private final double[] logEnds;
    private final double[] exposure;
    private final double[] slope;
    private double shape = Double.NaN;

    public WeibullExposure(Covariates covariates, double end) {
        rowOfStep = covariates.rowOfStep();
        logEnds = new double[end > 0 ? covariates.stepAt(end) + 1 : 0];
        Arrays.setAll(logEnds, step -> Math.log(Math.min(end, covariates.ends()[step])));
        exposure = new double[covariates.rows().length];
        slope = new double[exposure.length];
    }

    public WeibullExposure at(double newShape) {
        if (newShape != shape) {
            shape = newShape;
            Arrays.fill(exposure, 0);
            Arrays.fill(slope, 0);
            double before = 0;
            double slopeBefore = 0;
            for (int step = 0; step < logEnds.length; step++) {
                double power = Math.exp(shape * logEnds[step]);
                exposure[rowOfStep[step]] += power - before;
                slope[rowOfStep[step]] += power * logEnds[step] - slopeBefore;
                before = power;
                slopeBefore = power * logEnds[step];
            }
        }
        return this;
    }

    public double ofRow(int row) {
        return exposure[row];
    }

    /** The expected number of background events. */
    public double total(StepRate scale) {
        return weigh(exposure, scale);
    }

    /** The derivative of {@link #total} in α. */
    public double totalSlope(StepRate scale) {
        return weigh(slope, scale);
    }

    private static double weigh(double[] values, StepRate scale) {
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            sum += values[row] * scale.ofRow(row);
        }
        return sum;
    }
}
