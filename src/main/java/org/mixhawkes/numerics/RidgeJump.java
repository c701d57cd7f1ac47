package org.mixhawkes.numerics;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A long jump along one coordinate, with the others carried along the ridge of the density. It crosses between modes,
 * and round bends, where a local step would take hundreds of sweeps. The warm-up traces the ridge; a poor tracing costs
 * only acceptance. The density is taken as even in each positive coordinate, so that a ridge may run into 0.
 */
public final class RidgeJump {
    private static final double SPACING = 0.6;
    private static final int REACH = 9;
    private static final int MOST_EVALUATIONS = 9;

    /** The ridge is followed until it has fallen by this much, and is worth jumps where it is within {@link #HIGH} of its top. */
    private static final double LOW = 25;

    private static final double HIGH = 6;

    private final int axis;
    private final boolean[] positive;
    private final double[] sds;

    /** The ridge at even steps of the axis, with the current point's in the middle, and the chance of a jump to each. */
    private final double[][] ridge;

    private final double[] chances = new double[2 * REACH + 1];

    public RidgeJump(int axis, boolean[] positive) {
        this.axis = axis;
        this.positive = positive;
        sds = new double[positive.length];
        ridge = new double[chances.length][positive.length];
    }

    /** {@code covariance} is a guess at that of the target near {@code from}. */
    public void trace(Hamiltonian.Target target, double[] from, RealMatrix covariance) {
        RealVector shared = covariance.getColumnVector(axis);
        RealMatrix given = covariance.subtract(shared.outerProduct(shared).scalarMultiply(1 / shared.getEntry(axis)));
        Arrays.setAll(sds, k -> Math.sqrt(Math.max(0, given.getEntry(k, k))));
        double[] heights = new double[chances.length];
        Arrays.fill(heights, Double.NEGATIVE_INFINITY);
        ridge[REACH] = from.clone();
        heights[REACH] = climb(target, ridge[REACH], given);
        for (int way = -1; way <= 1; way += 2) {
            for (int node = REACH + way; node >= 0 && node < heights.length; node += way) {
                ridge[node] = ridge[node - way].clone();
                ridge[node][axis] += way * SPACING;
                if (heights[node - way] > StatUtils.max(heights) - LOW) {
                    heights[node] = climb(target, ridge[node], given);
                }
            }
        }
        double top = StatUtils.max(heights);
        boolean wide =
                Arrays.stream(heights).filter(height -> height > top - HIGH).count() > 3;
        Arrays.setAll(chances, node -> wide ? Math.exp(Math.min(0, heights[node] - top + 2) / 3) : 0);
    }

    /** BFGS, with the axis held. Returns the height at which it leaves x. */
    private double climb(Hamiltonian.Target target, double[] x, RealMatrix guess) {
        // At 0 a positive coordinate has no slope, even where the ridge has left it.
        Arrays.setAll(x, k -> positive[k] ? Math.max(x[k], sds[k]) : x[k]);
        RealVector point = new ArrayRealVector(x);
        RealVector slope = new ArrayRealVector(x.length);
        RealMatrix inverse = guess;
        double height = evenly(target, point, slope);
        double length = 1;
        for (int used = 1; used < MOST_EVALUATIONS && Double.isFinite(height); used++) {
            RealVector step = inverse.operate(slope);
            double gain = step.dotProduct(slope);
            if (!(gain > 0.2)) {
                break;
            }
            step = step.mapMultiply(Math.min(length, 6 / Math.sqrt(gain)));
            RealVector newSlope = new ArrayRealVector(x.length);
            double reached = evenly(target, point.add(step), newSlope);
            RealVector change = slope.subtract(newSlope);
            double bend = step.dotProduct(change);
            if (Double.isFinite(reached) && bend > 0) {
                RealMatrix turn = MatrixUtils.createRealIdentityMatrix(x.length)
                        .subtract(step.outerProduct(change).scalarMultiply(1 / bend));
                inverse = turn.multiply(inverse)
                        .multiply(turn.transpose())
                        .add(step.outerProduct(step).scalarMultiply(1 / bend));
            }
            length = reached > height ? 1 : length / 2;
            if (reached > height) {
                height = reached;
                point = point.add(step);
                slope = newSlope;
            }
        }
        for (int k = 0; k < x.length; k++) {
            x[k] = k == axis ? x[k] : positive[k] ? Math.abs(point.getEntry(k)) : point.getEntry(k);
        }
        return Double.isFinite(height) ? height : Double.NEGATIVE_INFINITY;
    }

    private double evenly(Hamiltonian.Target target, RealVector point, RealVector slope) {
        double[] x = point.toArray();
        double[] gradient = new double[x.length];
        Arrays.setAll(x, k -> positive[k] ? Math.abs(x[k]) : x[k]);
        double height = target.evaluate(x, gradient);
        for (int k = 0; k < x.length; k++) {
            slope.setEntry(k, x[k] == point.getEntry(k) ? gradient[k] : -gradient[k]);
        }
        return height;
    }

    public boolean isWorthwhile() {
        return StatUtils.sum(chances) > 0;
    }

    /** Returns the next point, given the log density at this one. */
    public double[] update(Hamiltonian.Target target, double[] from, double logDensity, Variates random) {
        double here = (from[axis] - ridge[0][axis]) / SPACING;
        int node = (int) Math.round(here);
        if (node < 0 || node >= chances.length || chances[node] == 0) {
            return from;
        }
        int next = 0;
        for (double left = random.uniform() * StatUtils.sum(chances) - chances[0];
                left > 0 && next + 1 < chances.length; ) {
            left -= chances[++next];
        }
        double there = next + random.uniform(-0.5, 0.5);
        double logRatio = Math.log(chances[node] / chances[next]) - logDensity;
        double[] to = new double[from.length];
        for (int k = 0; k < to.length; k++) {
            double before = along(here, k);
            double after = along(there, k);
            if (k == axis) {
                to[k] = ridge[0][axis] + there * SPACING;
            } else if (positive[k]) {
                // The sign is drawn as if the even density were a normal about the ridge.
                double signed = random.accepts(logSignChance(-from[k], before, k)) ? -from[k] : from[k];
                logRatio += logSignChance(signed + after - before, after, k) - logSignChance(signed, before, k);
                to[k] = Math.abs(signed + after - before);
            } else {
                to[k] = from[k] + after - before;
            }
        }
        double reached = target.evaluate(to, new double[to.length]);
        return Double.isFinite(reached) && random.accepts(reached + logRatio) ? to : from;
    }

    private double along(double place, int k) {
        int node = Math.max(0, Math.min(ridge.length - 2, (int) place));
        return ridge[node][k] + Math.max(0, Math.min(1, place - node)) * (ridge[node + 1][k] - ridge[node][k]);
    }

    private double logSignChance(double signed, double centre, int k) {
        return -LogSums.sum(0, -2 * signed * centre / (sds[k] * sds[k]));
    }

    public void transfer(StateTransfer saved) {
        saved.each(sds);
        saved.each(chances);
        Arrays.stream(ridge).forEach(saved::each);
    }
}
