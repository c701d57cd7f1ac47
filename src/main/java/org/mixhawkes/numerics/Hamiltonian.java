package org.mixhawkes.numerics;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Hamiltonian Monte Carlo on short paths (Neal 2011), which bounce off 0 in coordinates that must be positive (his
 * section 5.1). The warm-up learns the metric and the step.
 */
public final class Hamiltonian {
    private static final double ACCEPTANCE = 0.75;

    /** A normal target is drawn afresh in π/2. Latent variables hold a draw back, so it should overshoot a little. */
    private static final double PATH = 2;

    private static final int MOST_STEPS = 8;

    /** A log density whose gradient need only be near, and a function of x. */
    public interface Target {
        double evaluate(double[] x, double[] gradient);
    }

    private final boolean[] positive;
    private final LearnedCurvature curvature;
    private double step = 0.4;

    /** {@code sds} are rough guesses at the target's standard deviations. */
    public Hamiltonian(double[] sds, boolean[] positive) {
        this.positive = positive;
        curvature = new LearnedCurvature(sds);
    }

    /** Returns the next point, given the log density and its gradient at this one. */
    public double[] update(
            Target target, double[] from, double logDensity, double[] gradientAtStart, Phase phase, Variates random) {
        double[] x = from.clone();
        double[] gradient = gradientAtStart.clone();
        double[] momentum = new double[x.length];
        Arrays.setAll(momentum, k -> random.normal());
        double energy = dot(momentum, momentum) / 2 - logDensity;
        int steps = (int) Math.min(MOST_STEPS, PATH / step + random.uniform());
        // One path in six is much finer, without which a chain sticks where the target is steep.
        double size = step * (random.below(6) == 0 ? random.uniform(0.1, 0.7) : random.uniform(0.85, 1.15));
        double error = 0;
        for (int done = 0; done < steps && error < 50; done++) {
            double[] moved = x.clone();
            double[] changed = gradient.clone();
            kick(momentum, gradient, size / 2);
            double reached = drift(x, momentum, size) ? target.evaluate(x, gradient) : Double.NaN;
            kick(momentum, gradient, size / 2);
            error = dot(momentum, momentum) / 2 - reached - energy;
            if (phase == Phase.WARM_UP && Double.isFinite(error)) {
                Arrays.setAll(moved, k -> x[k] - moved[k]);
                Arrays.setAll(changed, k -> gradient[k] - changed[k]);
                curvature.add(moved, changed);
            }
        }
        if (phase == Phase.WARM_UP) {
            double chance = Double.isFinite(error) ? Math.exp(-Math.max(0, error)) : 0;
            step = Math.min(1, step * Math.exp((chance - ACCEPTANCE) * 6 / (10 + curvature.rounds())));
            curvature.settle();
        }
        return Double.isFinite(error) && random.accepts(-error) ? x : from;
    }

    /** The warm-up's updates so far. */
    public int rounds() {
        return curvature.rounds();
    }

    /** The target's, as learned so far. */
    public RealMatrix covariance() {
        return new Array2DRowRealMatrix(curvature.spread).power(2);
    }

    public void transfer(StateTransfer saved) {
        step = saved.of(step);
        curvature.transfer(saved);
    }

    private void kick(double[] momentum, double[] gradient, double time) {
        for (int k = 0; k < momentum.length; k++) {
            momentum[k] += time * dot(curvature.spread[k], gradient);
        }
    }

    /** False if the path is trapped in a corner. */
    private boolean drift(double[] x, double[] momentum, double time) {
        double[] velocity = new double[x.length];
        double left = time;
        for (int bounces = 0; bounces < 100; bounces++) {
            int wall = -1;
            double free = left;
            for (int k = 0; k < x.length; k++) {
                velocity[k] = dot(curvature.spread[k], momentum);
                if (positive[k] && x[k] + free * velocity[k] < 0) {
                    wall = k;
                    free = -x[k] / velocity[k];
                }
            }
            for (int k = 0; k < x.length; k++) {
                x[k] = k == wall ? 0 : x[k] + free * velocity[k];
            }
            if (wall < 0) {
                return true;
            }
            double[] normal = curvature.spread[wall];
            double bounce = 2 * velocity[wall] / dot(normal, normal);
            Arrays.setAll(momentum, k -> momentum[k] - bounce * normal[k]);
            left -= free;
        }
        return false;
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }
}
