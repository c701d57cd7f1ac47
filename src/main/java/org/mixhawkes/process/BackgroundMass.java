package org.mixhawkes.process;

import java.util.Arrays;
import org.mixhawkes.data.Covariates;

/** M(t), the expected number of background events in (0, t] of a subject whose ν is 1, and its inverse. */
public final class BackgroundMass {
    private final Covariates covariates;
    private final double shape;

    // For each step: b, and t^α and M(t) at its start.
    private final double[] scale;
    private final double[] power;
    private final double[] before;

    public BackgroundMass(Covariates covariates, Parameters at) {
        this.covariates = covariates;
        shape = at.shape();
        StepRate rates = new StepRate(covariates).set(at.background(), 0);
        int steps = covariates.ends().length;
        scale = new double[steps];
        power = new double[steps];
        before = new double[steps];
        Arrays.setAll(scale, step -> rates.ofRow(covariates.rowOfStep()[step]));
        for (int step = 1; step < steps; step++) {
            power[step] = Arrivals.power(covariates.ends()[step - 1], shape);
            before[step] = before[step - 1] + scale[step - 1] * (power[step] - power[step - 1]);
        }
    }

    public double upTo(double time) {
        int step = stepAt(time);
        return before[step] + scale[step] * (Arrivals.power(time, shape) - power[step]);
    }

    /** The background intensity, M′(t). */
    public double rate(double time) {
        return scale[stepAt(time)] * (shape == 1 ? 1 : shape * Arrivals.power(time, shape - 1));
    }

    public double timeOf(double mass) {
        int step = 0;
        if (scale.length > 1) {
            int found = Arrays.binarySearch(before, mass);
            step = Math.max(0, found >= 0 ? found : -found - 2);
        }
        return Arrivals.root(power[step] + Math.max(0, mass - before[step]) / scale[step], shape);
    }

    private int stepAt(double time) {
        return scale.length == 1 ? 0 : covariates.stepAt(time);
    }
}
