package org.mixhawkes.simulation;

import org.mixhawkes.numerics.Variates;

/**
 * Which bins of a diary are kept: the paper's two-state Markov chain, with its constants. Each subject has its own
 * chances of starting and of stopping to track, drawn from Beta laws.
 *
 * @param missing π₀, the share of bins that is untracked in the long run at the mean chances; from 0 up to 1
 * @param dropout r_T, the rate of leaving the study, per bin; 0 if nobody leaves
 */
public record TrackingProcess(double missing, double dropout) {
    /** T_min: nobody leaves sooner. */
    private static final int LEAST_BINS = 3;

    /** w₁: runs last this many times longer than if bins were independent. */
    private static final double STICKINESS = 2;

    /** w₂: a chance's mean over its variance. */
    private static final double CONCENTRATION = 4;

    /** Δπ₁: how much likelier the first bin is to be tracked than a later one. */
    private static final double FIRST_BIN_BONUS = 0.1;

    /** Whether each bin of one subject's follow-up is tracked. There are at most {@code bins}, which is T_max. */
    public boolean[] draw(int bins, Variates random) {
        double stay = dropout == 0 ? bins : Math.floor(random.exponential() / dropout) + LEAST_BINS;
        boolean[] tracked = new boolean[(int) Math.min(stay, bins)];
        double start = chance((1 - missing) / STICKINESS, random);
        double stop = chance(missing / STICKINESS, random);
        double next = 1 - missing + FIRST_BIN_BONUS;
        for (int bin = 0; bin < tracked.length; bin++) {
            tracked[bin] = random.uniform() < next;
            next = tracked[bin] ? 1 - stop : start;
        }
        return tracked;
    }

    /** Beta(mean·c, (1 − mean)·c), where c = mean·(1 − mean)/variance − 1. */
    private static double chance(double mean, Variates random) {
        if (mean == 0) {
            return 0;
        }
        double size = (1 - mean) * CONCENTRATION - 1;
        return 1 / (1 + Math.exp(random.logGamma((1 - mean) * size) - random.logGamma(mean * size)));
    }
}
