package org.mixhawkes.sampler.cohort;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.ScaledProduct;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;

/**
 * One subject's complete-data log likelihood with the parents summed out, with its gradient and the outer product of
 * the events' scores, in α, log δ, log b and log a.
 */
public final class SubjectScore {
    static final int SHAPE = 0;
    static final int DECAY = 1;
    static final int BACKGROUND = 2;
    static final int JUMP = 3;
    static final int SIZE = 4;

    final double[] gradient = new double[SIZE];

    /** Symmetric, by rows. */
    final double[] information = new double[SIZE * SIZE];

    /** Σ log λ(t_j) − ∫ λ, at the subject's rates and the loaded terms. */
    public double compute(History history, Intensities terms, double shape, double decay) {
        Events events = history.events;
        double[] time = events.time;
        double[] logTime = events.logTime;
        double[] rate = terms.background;
        double[] jump = terms.jump;
        double[] fade = terms.fade;
        double inverseShape = 1 / shape;
        double previous = 0;
        double excitation = 0;
        double lagged = 0; // Σ a·lag·exp(−δ·lag), which is −∂excitation/∂δ
        double jumps = 0;
        double product = 1;
        int rescaled = 0;
        // Sums and products of each event's scores s in α, l in −δ and b in log b. That in log a is 1 − b.
        double s = 0;
        double l = 0;
        double b = 0;
        double ss = 0;
        double sl = 0;
        double sb = 0;
        double ll = 0;
        double lb = 0;
        double bb = 0;
        for (int j = 0; j < events.size; j++) {
            lagged = (lagged + (time[j] - previous) * excitation) * fade[j];
            excitation *= fade[j];
            previous = time[j];
            double intensity = rate[j] + excitation;
            double inverse = 1 / intensity;
            double share = rate[j] * inverse;
            double shapeScore = share * (inverseShape + logTime[j]);
            double lag = lagged * inverse;
            s += shapeScore;
            l += lag;
            b += share;
            ss += shapeScore * shapeScore;
            sl += shapeScore * lag;
            sb += shapeScore * share;
            ll += lag * lag;
            lb += lag * share;
            bb += share * share;
            product *= intensity;
            if (product > ScaledProduct.LARGE) {
                product *= ScaledProduct.SMALL;
                rescaled++;
            } else if (product < ScaledProduct.SMALL) {
                product *= ScaledProduct.LARGE;
                rescaled--;
            }
            excitation += jump[j];
            jumps += jump[j];
        }
        double rest = history.end - previous;
        double lastFade = InlineMath.exp(-decay * rest);
        double children = (jumps - excitation * lastFade) / decay;
        double immigrants = history.exposure.at(shape).total(history.background);

        gradient[SHAPE] = s - history.exposure.totalSlope(history.background);
        gradient[DECAY] = -decay * l + children - (lagged + rest * excitation) * lastFade;
        gradient[BACKGROUND] = b - immigrants;
        gradient[JUMP] = events.size - b - children;
        set(SHAPE, SHAPE, ss);
        set(SHAPE, DECAY, -decay * sl);
        set(SHAPE, BACKGROUND, sb);
        set(SHAPE, JUMP, s - sb);
        set(DECAY, DECAY, decay * decay * ll);
        set(DECAY, BACKGROUND, -decay * lb);
        set(DECAY, JUMP, -decay * (l - lb));
        set(BACKGROUND, BACKGROUND, bb);
        set(BACKGROUND, JUMP, b - bb);
        set(JUMP, JUMP, events.size - 2 * b + bb);
        return ScaledProduct.log(product, rescaled) - immigrants - children;
    }

    /** Turns the derivatives in log δ into those at a constant branching ratio. */
    void letJumpFollowDecay() {
        gradient[DECAY] += gradient[JUMP];
        double withJump = information[DECAY * SIZE + JUMP] + information[JUMP * SIZE + JUMP];
        set(DECAY, DECAY, information[DECAY * SIZE + DECAY] + information[DECAY * SIZE + JUMP] + withJump);
        set(DECAY, JUMP, withJump);
        set(DECAY, SHAPE, information[DECAY * SIZE + SHAPE] + information[JUMP * SIZE + SHAPE]);
        set(DECAY, BACKGROUND, information[DECAY * SIZE + BACKGROUND] + information[JUMP * SIZE + BACKGROUND]);
    }

    private void set(int row, int column, double value) {
        information[row * SIZE + column] = value;
        information[column * SIZE + row] = value;
    }
}
