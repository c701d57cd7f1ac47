package org.mixhawkes.process;

import org.mixhawkes.data.Covariates;

/** A subject's background scale b(t) or jump size a(t). Look-ups are quick when each is near the one before. */
public final class StepRate {
    private final Covariates covariates;
    private final double[] ends;
    private final int[] rowOfStep;
    private final double[] rates;
    private int step;

    public StepRate(Covariates covariates) {
        this.covariates = covariates;
        ends = covariates.ends();
        rowOfStep = covariates.rowOfStep();
        rates = new double[covariates.rows().length];
    }

    /** Sets each row's rate to exp(logEffect + x'β + offset). A part with no coefficients is absent: its rate is 0. */
    public StepRate set(double[] coefficients, double logEffect) {
        for (int row = 0; row < rates.length; row++) {
            rates[row] =
                    coefficients.length == 0 ? 0 : Math.exp(logEffect + covariates.linearPredictor(row, coefficients));
        }
        return this;
    }

    public void multiply(double factor) {
        for (int row = 0; row < rates.length; row++) {
            rates[row] *= factor;
        }
    }

    public boolean varies() {
        return ends.length > 1;
    }

    public int rowAt(double time) {
        while (time > ends[step]) {
            step++;
        }
        while (step > 0 && time <= ends[step - 1]) {
            step--;
        }
        return rowOfStep[step];
    }

    public double at(double time) {
        return rates[rowAt(time)];
    }

    public double ofRow(int row) {
        return rates[row];
    }

    /** The end of the step that runs on from just after {@code time}. */
    public double endAfter(double time) {
        rowAt(Math.nextUp(time));
        return ends[step];
    }
}
