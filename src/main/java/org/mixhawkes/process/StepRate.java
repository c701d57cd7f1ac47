package org.mixhawkes.process;

import org.mixhawkes.data.Covariates;
import org.mixhawkes.numerics.InlineMath;

/** A subject's background scale b(t) or jump size a(t). Look-ups are quick when each is near the one before. */
public final class StepRate {
    private final Covariates covariates;
    private final double[] ends;
    private final int[] rowOfStep;
    private final double[] rates;
    private final boolean varies;
    private int step;

    // A rate that never changes needs only these, which spares each visit of a subject several cache misses.
    private final int firstRow;
    private final double[] firstValues;
    private final double firstOffset;
    private final int[] groups;
    private double first;

    public StepRate(Covariates covariates) {
        this.covariates = covariates;
        ends = covariates.ends();
        rowOfStep = covariates.rowOfStep();
        varies = ends.length > 1;
        rates = new double[covariates.rows().length];
        firstRow = rowOfStep[0];
        groups = covariates.groups();
        firstValues = covariates.rows()[firstRow].clone();
        firstOffset = covariates.offsets()[firstRow];
    }

    /** Sets each row's rate to exp(logEffect + x'β + offset). A part with no coefficients is absent: its rate is 0. */
    public StepRate set(double[] coefficients, double logEffect) {
        if (coefficients.length == 0) {
            return this;
        }
        double predictor = firstOffset;
        for (int k = 0; k < firstValues.length; k++) {
            predictor += firstValues[k] * coefficients[k];
        }
        for (int group : groups) {
            predictor += coefficients[group];
        }
        first = InlineMath.exp(logEffect + predictor);
        for (int row = 0; varies && row < rates.length; row++) {
            rates[row] = InlineMath.exp(logEffect + covariates.linearPredictor(row, coefficients));
        }
        return this;
    }

    public void multiply(double factor) {
        for (int row = 0; varies && row < rates.length; row++) {
            rates[row] *= factor;
        }
        first *= factor;
    }

    public boolean varies() {
        return varies;
    }

    public int rowAt(double time) {
        if (!varies) {
            return firstRow;
        }
        while (time > ends[step]) {
            step++;
        }
        while (step > 0 && time <= ends[step - 1]) {
            step--;
        }
        return rowOfStep[step];
    }

    public double at(double time) {
        return varies ? rates[rowAt(time)] : first;
    }

    public double ofRow(int row) {
        return varies ? rates[row] : first;
    }

    /** The end of the step that runs on from just after {@code time}. */
    public double endAfter(double time) {
        rowAt(Math.nextUp(time));
        return ends[step];
    }
}
