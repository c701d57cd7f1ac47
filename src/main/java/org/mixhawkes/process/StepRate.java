package org.mixhawkes.process;

import java.util.Arrays;
import org.mixhawkes.data.Covariates;

/** A subject's background scale b(t) or jump size a(t). Look-ups are quick when each is near the one before. */
public final class StepRate {
    private final Covariates covariates;
    private final double[] ends;
    private final int[] rowOfStep;
    private final double[] rates;
    private final boolean varies;
    private int step;

    /** The rate of the first step, held here so that a constant rate needs no look-up. */
    private double first;

    public StepRate(Covariates covariates) {
        // A subject's rows are copied to lie beside the rest, since every visit reads them.
        this.covariates = covariates.ends().length > 1
                ? covariates
                : new Covariates(
                        Arrays.stream(covariates.rows()).map(double[]::clone).toArray(double[][]::new),
                        covariates.offsets().clone(),
                        covariates.ends().clone(),
                        covariates.rowOfStep().clone());
        ends = this.covariates.ends();
        rowOfStep = this.covariates.rowOfStep();
        varies = ends.length > 1;
        rates = new double[covariates.rows().length];
    }

    /** Sets each row's rate to exp(logEffect + x'β + offset). A part with no coefficients is absent: its rate is 0. */
    public StepRate set(double[] coefficients, double logEffect) {
        for (int row = 0; row < rates.length; row++) {
            rates[row] =
                    coefficients.length == 0 ? 0 : Math.exp(logEffect + covariates.linearPredictor(row, coefficients));
        }
        first = rates[rowOfStep[0]];
        return this;
    }

    public void multiply(double factor) {
        for (int row = 0; row < rates.length; row++) {
            rates[row] *= factor;
        }
        first *= factor;
    }

    public boolean varies() {
        return varies;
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
        return varies ? rates[rowAt(time)] : first;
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
