package org.mixhawkes.sampler.subject;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;

/**
 * Moves each counted event within its bin, between its parent and its first child. Given the parents, a time with k
 * children has density ∝ exp(δt(k − 1)) if it is an offspring and b(t)·t^(α − 1)·exp(δtk) if not, times
 * a(t)^k·exp(−a(t)(1 − exp(−δ(T − t)))/δ).
 */
public final class BinMove implements SubjectMove {
    private final State state;
    private final Proposal proposal;

    // Event j has slot j + 1 in these, so that slot 0 can take NO_PARENT without a branch.
    private double[] firstChild = new double[0];
    private int[] children = new int[0];

    public enum Proposal {
        /** As in the paper. */
        UNIFORM,
        /** Follows the exponential factor where that is steep, as when the mean lag is shorter than a bin. */
        TILTED
    }

    public BinMove(State state, Proposal proposal) {
        this.state = state;
        this.proposal = proposal;
    }

    @Override
    public void apply(History history, Phase phase) {
        Events events = history.events;
        if (history.largestCount == 0) {
            return;
        }
        history.shuffled = true;
        if (children.length <= events.size) {
            children = new int[2 * events.size + 1];
            firstChild = new double[children.length];
        }
        Arrays.fill(children, 0, events.size + 1, 0);
        Arrays.fill(firstChild, 0, events.size + 1, Double.POSITIVE_INFINITY);
        // Children go before their parents. Only such pairs interact, so the scan does not depend on the times.
        for (int j = events.size - 1; j >= 0; j--) {
            if (history.isCounted(j)) {
                move(history, j);
            }
            int slot = history.parent[j] + 1;
            children[slot]++;
            firstChild[slot] = Math.min(firstChild[slot], events.time[j]);
        }
    }

    private void move(History history, int j) {
        Events events = history.events;
        Variates random = history.random;
        double decay = state.decay();
        int stretch = events.stretch[j];
        int immigrant = history.parent[j] >>> 31;
        double parentTime = (1 - immigrant) * events.time[history.parent[j] + immigrant];
        double lower = Math.max(history.diary.edges()[stretch], parentTime);
        double upper = Math.min(history.diary.edges()[stretch + 1], firstChild[j + 1]);
        double slope = decay * (children[j + 1] + immigrant - 1);
        double steepness = Math.abs(slope) * (upper - lower);
        double from = events.time[j];
        double to;
        double margin = random.exponential();
        if (proposal == Proposal.TILTED && steepness > 2) {
            to = (slope > 0 ? upper : lower) - random.exponentialBelow(steepness) / slope;
        } else {
            to = random.uniform(lower, upper);
            margin += slope * (to - from);
        }
        if (to <= lower || to > upper) {
            return;
        }
        if (history.jump.varies() || decay * (history.end - upper) < History.FORGOTTEN) {
            margin += rateTerms(history, j, from, to);
        } else if (immigrant == 1 && history.scaleVaries()) {
            double ratio = history.scaleAt(to) / history.scaleAt(from);
            margin += ratio == 1 ? 0 : InlineMath.log(ratio);
        }
        // |log(to/from)| is at most |to − from|/lower, which seldom matters.
        double power = immigrant * (state.shape() - 1);
        if (Math.abs(margin) * lower <= Math.abs(power * (to - from))) {
            margin += power * InlineMath.log(to / from);
        }
        if (margin > 0) {
            events.time[j] = to;
        }
    }

    /** The change in the log of b(t)·a(t)^k·exp(−a(t)(1 − exp(−δ(T − t)))/δ). */
    private double rateTerms(History history, int j, double from, double to) {
        double decay = state.decay();
        double end = history.end;
        double jumpFrom = history.jump.at(from);
        double jumpTo = history.jump.at(to);
        double change = (jumpFrom * (1 - InlineMath.exp(-decay * (end - from)))
                        - jumpTo * (1 - InlineMath.exp(-decay * (end - to))))
                / decay;
        if (jumpTo != jumpFrom) {
            change += children[j + 1] * InlineMath.log(jumpTo / jumpFrom);
        }
        if (history.parent[j] == History.NO_PARENT && history.scaleVaries()) {
            change += InlineMath.log(history.scaleAt(to) / history.scaleAt(from));
        }
        return change;
    }
}
