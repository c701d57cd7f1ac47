package org.mixhawkes.sampler;

import java.util.Arrays;
import org.mixhawkes.process.Variates;

/**
 * Moves each counted event within its bin, between its parent and its first child. Given the parents, a time with k
 * children has density ∝ exp(δt(k − 1)) if it is an offspring and b(t)·t^(α − 1)·exp(δtk) if not, times
 * a(t)^k·exp(−a(t)(1 − exp(−δ(T − t)))/δ).
 */
final class BinMove implements SubjectMove {
    private final State state;
    private final Proposal proposal;
    private double[] firstChild = new double[0];
    private int[] children = new int[0];

    enum Proposal {
        /** As in the paper. */
        UNIFORM,
        /** Follows the exponential factor where that is steep, as when the mean lag is shorter than a bin. */
        TILTED
    }

    BinMove(State state, Proposal proposal) {
        this.state = state;
        this.proposal = proposal;
    }

    @Override
    public void apply(History history, Phase phase) {
        Events events = history.events;
        if (children.length < events.size) {
            children = new int[2 * events.size];
            firstChild = new double[2 * events.size];
        }
        Arrays.fill(children, 0, events.size, 0);
        Arrays.fill(firstChild, 0, events.size, Double.POSITIVE_INFINITY);
        // Children go before their parents. Only such pairs interact, so the scan does not depend on the times.
        for (int j = events.size - 1; j >= 0; j--) {
            if (history.isCounted(j)) {
                move(history, j);
            }
            int parent = history.parent[j];
            if (parent != History.NO_PARENT) {
                children[parent]++;
                if (events.time[j] < firstChild[parent]) {
                    firstChild[parent] = events.time[j];
                }
            }
        }
    }

    private void move(History history, int j) {
        Events events = history.events;
        Variates random = history.random;
        double decay = state.decay();
        int stretch = events.stretch[j];
        boolean immigrant = history.parent[j] == History.NO_PARENT;
        double lower = history.diary.edges()[stretch];
        if (!immigrant) {
            lower = Math.max(lower, events.time[history.parent[j]]);
        }
        double upper = Math.min(history.diary.edges()[stretch + 1], firstChild[j]);
        double slope = decay * (immigrant ? children[j] : children[j] - 1);
        double steepness = Math.abs(slope) * (upper - lower);
        double from = events.time[j];
        double to;
        double logRatio = 0;
        if (proposal == Proposal.TILTED && steepness > 1.5) {
            double distance = -Math.log(1 - random.uniform() * (1 - Math.exp(-steepness))) / slope;
            to = (slope > 0 ? upper : lower) - distance;
        } else {
            to = random.uniform(lower, upper);
            logRatio = slope * (to - from);
        }
        if (to <= lower || to > upper) {
            return;
        }
        if (immigrant && state.shape() != 1) {
            logRatio += (state.shape() - 1) * Math.log(to / from);
        }
        if (immigrant && history.background.varies()) {
            logRatio += Math.log(history.background.at(to) / history.background.at(from));
        }
        double end = history.diary.end();
        if (state.offspring.exists() && (history.jump.varies() || decay * (end - upper) < History.FORGOTTEN)) {
            double jumpFrom = history.jump.at(from);
            double jumpTo = history.jump.at(to);
            logRatio +=
                    (jumpFrom * (1 - Math.exp(-decay * (end - from))) - jumpTo * (1 - Math.exp(-decay * (end - to))))
                            / decay;
            if (jumpTo != jumpFrom) {
                logRatio += children[j] * Math.log(jumpTo / jumpFrom);
            }
        }
        if (random.accepts(logRatio)) {
            events.move(j, to);
        }
    }
}
