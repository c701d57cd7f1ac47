package org.mixhawkes.sampler.state;

import java.util.Arrays;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.Arrivals;

/**
 * The factor g(t) = exp(z(t)'γ + o(t)) of the background that changes within a subject, and its integral G(t) against
 * α·t^(α − 1). Subjects whose columns change alike share one. Threads may read it together once each has called {@link #at}.
 */
public final class TimeCourse {
    /** The end of each step. The last is infinite. */
    private final double[] ends;

    private final double[] logStarts;

    /** For each step, z. */
    public final double[][] values;

    private final double[] offsets;
    private final int[] columns;

    /** For each of some equal spans of time, the step in which it starts. */
    private final int[] stepOfSpan;

    private final double spansPerUnit;

    /** The same for equal shares of G. */
    private final int[] stepOfShare;

    private double sharesPerUnit;

    /** For each step: g, and t^α and G(t) at its start. */
    private final double[] factor;

    private final double[] power;
    private final double[] before;

    /** The derivative of G in α at the start of each step. */
    private final double[] slopeBefore;

    private final double[] slopes;
    private double shape = Double.NaN;

    TimeCourse(Covariates covariates, double end, int[] columns) {
        this.columns = columns;
        int steps = covariates.stepAt(end) + 1;
        ends = Arrays.copyOf(covariates.ends(), steps);
        ends[steps - 1] = Double.POSITIVE_INFINITY;
        logStarts = new double[steps];
        Arrays.setAll(logStarts, step -> step == 0 ? 0 : InlineMath.log(ends[step - 1]));
        double[][] rows = Arrays.stream(covariates.rows())
                .map(row -> Arrays.stream(columns)
                        .mapToDouble(column -> row[column])
                        .toArray())
                .toArray(double[][]::new);
        values = new double[steps][];
        Arrays.setAll(values, step -> rows[covariates.rowOfStep()[step]]);
        offsets = new double[steps];
        Arrays.setAll(offsets, step -> offset(covariates, step));
        spansPerUnit = steps / end;
        stepOfSpan = new int[steps];
        Arrays.setAll(stepOfSpan, span -> covariates.stepAt(span / spansPerUnit));
        stepOfShare = new int[steps];
        factor = new double[steps];
        power = new double[steps];
        before = new double[steps];
        slopeBefore = new double[steps];
        slopes = new double[columns.length];
    }

    private static double offset(Covariates covariates, int step) {
        return covariates.offsets()[covariates.rowOfStep()[step]]
                - covariates.offsets()[covariates.rowOfStep()[0]];
    }

    /** Whether this holds for a subject whose follow-up is no longer. */
    boolean covers(Covariates other, double end) {
        int last = other.stepAt(end);
        for (int step = 0; step <= last; step++) {
            if ((step < last ? other.ends()[step] != ends[step] : end > ends[step])
                    || offset(other, step) != offsets[step]) {
                return false;
            }
            double[] row = other.rows()[other.rowOfStep()[step]];
            for (int k = 0; k < columns.length; k++) {
                if (row[columns[k]] != values[step][k]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Brings the course up to date, if it is not. */
    public synchronized TimeCourse at(double newShape, double[] coefficients) {
        boolean moved = Double.isNaN(shape);
        for (int k = 0; k < columns.length; k++) {
            moved |= slopes[k] != coefficients[columns[k]];
            slopes[k] = coefficients[columns[k]];
        }
        if (moved) {
            setFactors();
        }
        if (newShape != shape) {
            setPowers(newShape);
        }
        if (moved || newShape != shape) {
            integrate();
        }
        shape = newShape;
        return this;
    }

    private void setFactors() {
        for (int step = 0; step < ends.length; step++) {
            double sum = offsets[step];
            for (int k = 0; k < slopes.length; k++) {
                sum += values[step][k] * slopes[k];
            }
            factor[step] = InlineMath.exp(sum);
        }
    }

    private void setPowers(double newShape) {
        for (int step = 1; step < ends.length; step++) {
            power[step] = InlineMath.exp(newShape * logStarts[step]);
        }
    }

    private void integrate() {
        for (int step = 1; step < ends.length; step++) {
            before[step] = before[step - 1] + mass(step - 1);
            slopeBefore[step] = slopeBefore[step - 1] + massSlope(step - 1);
        }
        sharesPerUnit = ends.length / before[ends.length - 1];
        for (int share = 0, step = 0; share < ends.length; share++) {
            while (step + 1 < ends.length && before[step + 1] * sharesPerUnit <= share) {
                step++;
            }
            stepOfShare[share] = step;
        }
    }

    public int steps() {
        return ends.length;
    }

    public int stepAt(double time) {
        int step = stepOfSpan[Math.min((int) (time * spansPerUnit), ends.length - 1)];
        while (time > ends[step]) {
            step++;
        }
        while (step > 0 && time <= ends[step - 1]) {
            step--;
        }
        return step;
    }

    /** g(t). */
    double factorAt(double time) {
        return factor[stepAt(time)];
    }

    /** The growth of G over a step before the last. */
    public double mass(int step) {
        return factor[step] * (power[step + 1] - power[step]);
    }

    /** Its derivative in α. */
    public double massSlope(int step) {
        return factor[step] * (power[step + 1] * logStarts[step + 1] - power[step] * logStarts[step]);
    }

    /** The growth of G from the start of a step to a time within it. */
    public double massUntil(int step, double logTime) {
        return factor[step] * (InlineMath.exp(shape * logTime) - power[step]);
    }

    public double massSlopeUntil(int step, double logTime) {
        return factor[step] * (InlineMath.exp(shape * logTime) * logTime - power[step] * logStarts[step]);
    }

    /** G at a time within a step. */
    public double upTo(int step, double logTime) {
        return before[step] + massUntil(step, logTime);
    }

    double slopeUpTo(int step, double logTime) {
        return slopeBefore[step] + massSlopeUntil(step, logTime);
    }

    /** G(t). */
    double upTo(double time) {
        int step = stepAt(time);
        return before[step] + factor[step] * (Arrivals.power(time, shape) - power[step]);
    }

    /** The inverse of G. */
    double timeOf(double mass) {
        int step = stepOfShare[Math.max(0, Math.min((int) (mass * sharesPerUnit), ends.length - 1))];
        while (step + 1 < ends.length && mass >= before[step + 1]) {
            step++;
        }
        while (step > 0 && mass < before[step]) {
            step--;
        }
        return Arrivals.root(power[step] + Math.max(0, mass - before[step]) / factor[step], shape);
    }
}
