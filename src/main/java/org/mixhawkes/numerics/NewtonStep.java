package org.mixhawkes.numerics;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A Metropolis–Hastings step whose proposal is normal with mean x + s·H⁻¹g and covariance s(2 − s)·H⁻¹. It leaves a
 * normal target invariant for any s in (0, 2): 1 draws afresh, less is a Langevin step and more is over-relaxation.
 */
public final class NewtonStep {
    /** A log density with its gradient g and information H. The last two need only be near, and functions of x. */
    public interface Target {
        /** Adds to {@code gradient} and to the lower triangle of {@code information}, which come zeroed. */
        double evaluate(double[] x, double[] gradient, double[] information);

        /** The point last evaluated is now the state. */
        void keep();

        /** Whether a change of x is too great for the warm-up to undo. Only the warm-up refuses it. */
        default boolean isLeap(double[] move) {
            return false;
        }
    }

    private final double[] gradient;
    private final double[] information;
    private final double[] move;
    private final double[] proposal;
    private final Cholesky cholesky;

    public NewtonStep(int size) {
        gradient = new double[size];
        information = new double[size * size];
        move = new double[size];
        proposal = new double[size];
        cholesky = new Cholesky(size);
    }

    /** Updates {@code x} and tells whether it moved. */
    public boolean update(Target target, double[] x, double step, Phase phase, Variates random) {
        double current = evaluate(target, x);
        target.keep();
        if (!cholesky.decompose(information)) {
            return false;
        }
        double variance = step * (2 - step);
        double forward = cholesky.logDeterminant();
        cholesky.solveLower(gradient);
        for (int i = 0; i < x.length; i++) {
            double z = random.normal();
            forward -= z * z / 2;
            move[i] = step * gradient[i] + Math.sqrt(variance) * z;
        }
        cholesky.solveUpper(move);
        for (int i = 0; i < x.length; i++) {
            proposal[i] = x[i] + move[i];
        }

        double proposed = evaluate(target, proposal);
        if (!Double.isFinite(proposed) || !cholesky.decompose(information)) {
            return false;
        }
        double backward = cholesky.logDeterminant();
        cholesky.solveLower(gradient);
        for (int i = 0; i < x.length; i++) {
            double residual = cholesky.upperTimes(move, i) + step * gradient[i];
            backward -= residual * residual / (2 * variance);
        }
        // Far out in a tail the way back is too unlikely for any good step to pass, so the warm-up just climbs.
        boolean climbs = phase == Phase.WARM_UP && proposed - current > 4 + x.length;
        if (!climbs && !random.accepts(proposed - current + backward - forward)) {
            return false;
        }
        if (phase == Phase.WARM_UP && target.isLeap(move)) {
            return false;
        }
        target.keep();
        System.arraycopy(proposal, 0, x, 0, x.length);
        return true;
    }

    /** Moves x most of the way up to a mode, halving each step until it rises, and returns the log density there. */
    public double climb(Target target, double[] x) {
        System.arraycopy(x, 0, proposal, 0, x.length);
        double height = Double.NEGATIVE_INFINITY;
        for (int evaluations = 0; evaluations < 16; evaluations++) {
            double reached = evaluate(target, proposal);
            if (reached > height && Double.isFinite(reached)) {
                height = reached;
                System.arraycopy(proposal, 0, x, 0, x.length);
                if (!cholesky.decompose(information)) {
                    break;
                }
                cholesky.solveLower(gradient);
                if (StatUtils.sumSq(gradient) < 2) {
                    break;
                }
                cholesky.solveUpper(gradient);
                double largest = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
                Arrays.setAll(move, k -> gradient[k] / Math.max(1, largest / 3));
            } else if (Double.isFinite(height)) {
                Arrays.setAll(move, k -> move[k] / 2);
            } else {
                break;
            }
            Arrays.setAll(proposal, k -> x[k] + move[k]);
        }
        return height;
    }

    /** One step in seven is a small one, without which a chain sticks in the tails. */
    public static double jitter(double step, Variates random) {
        return random.below(7) == 0 ? Math.exp(random.uniform(-5, 0)) : step;
    }

    private double evaluate(Target target, double[] x) {
        Arrays.fill(gradient, 0);
        Arrays.fill(information, 0);
        return target.evaluate(x, gradient, information);
    }
}
