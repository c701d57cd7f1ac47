package org.mixhawkes.sampler.wandering;

import org.jspecify.annotations.Nullable;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;

/**
 * For each event of the subject in hand, the shares of the background μ and of the excitation in its intensity at
 * multipliers of 1, with the derivative of the log of each.
 */
final class EventShares {
    /** With more events in a piece, the sum over their parents would be slow, so it is known which are background. */
    static final int CROWD = 24;

    double[] background = new double[0];
    double[] excitation = new double[0];

    /** ∂ log μ / ∂α. */
    double[] shapeScore = new double[0];

    /** ∂ log excitation / ∂ log δ. */
    double[] decayScore = new double[0];

    /** The expected number of children, and its derivative in log δ. */
    double children;

    double childrenSlope;

    /** The expected number after T, for the events that were last taken in. */
    private double unborn;

    // For some events, the coefficients of Π (background·x + excitation), and their derivatives in α and log δ.
    final double[] ways = new double[CROWD + 1];
    final double[] waysShape = new double[CROWD + 1];
    final double[] waysDecay = new double[CROWD + 1];

    /** Returns Σ log λ(t_j) less the expected number of children. */
    double load(History history, Intensities terms, FarFamilies far, double shape, double decay) {
        Events events = history.events;
        if (background.length < events.size) {
            background = new double[2 * events.size];
            excitation = new double[background.length];
            shapeScore = new double[background.length];
            decayScore = new double[background.length];
        }
        for (int j : far.offspring) {
            terms.background[j] = 0;
        }
        children = 0;
        childrenSlope = 0;
        double logs = 0;
        boolean alone = true;
        for (int zone = 0; zone < far.fates.length; zone++) {
            if (far.fates[zone] != FarFamilies.Fate.ENDED) {
                alone = false;
                logs += add(history, terms, far.zoneOf, zone, shape, decay);
                logs += far.fates[zone] == FarFamilies.Fate.UNBORN ? Math.log(-Math.expm1(-unborn)) : 0;
            }
        }
        return logs + add(history, terms, alone ? null : far.zoneOf, FarFamilies.NEAR, shape, decay) - children;
    }

    /** Takes in the events of one zone's families, or else all of them, and returns their Σ log λ(t_j). */
    private double add(
            History history, Intensities terms, int @Nullable [] zoneOf, int zone, double shape, double decay) {
        Events events = history.events;
        double previous = 0;
        double level = 0;
        double lagged = 0;
        double jumps = 0;
        double logs = 0;
        for (int j = 0; j < events.size; j++) {
            lagged = (lagged + (events.time[j] - previous) * level) * terms.fade[j];
            level *= terms.fade[j];
            previous = events.time[j];
            if (zoneOf == null || zoneOf[j] == zone) {
                double intensity = terms.background[j] + level;
                background[j] = terms.background[j] / intensity;
                excitation[j] = level / intensity;
                shapeScore[j] = 1 / shape + events.logTime[j];
                decayScore[j] = -decay * lagged / (level + Double.MIN_NORMAL);
                logs += InlineMath.log(intensity);
                level += terms.jump[j];
                jumps += terms.jump[j];
            }
        }
        double rest = history.end - previous;
        double lastFade = InlineMath.exp(-decay * rest);
        unborn = level * lastFade / decay;
        children += jumps / decay - unborn;
        childrenSlope += (lagged + rest * level) * lastFade - (jumps / decay - unborn);
        return logs;
    }

    /** Multiplies out the events from {@code from} up to {@code to}: element m is for m background events among them. */
    void expand(int from, int to) {
        ways[0] = 1;
        waysShape[0] = 0;
        waysDecay[0] = 0;
        for (int j = from, degree = 1; j < to; j++, degree++) {
            double own = background[j];
            double other = excitation[j];
            ways[degree] = 0;
            waysShape[degree] = 0;
            waysDecay[degree] = 0;
            for (int m = degree; m > 0; m--) {
                waysShape[m] = other * waysShape[m] + own * (waysShape[m - 1] + shapeScore[j] * ways[m - 1]);
                waysDecay[m] = other * (waysDecay[m] + decayScore[j] * ways[m]) + own * waysDecay[m - 1];
                ways[m] = other * ways[m] + own * ways[m - 1];
            }
            waysDecay[0] = other * (waysDecay[0] + decayScore[j] * ways[0]);
            ways[0] *= other;
        }
    }
}
