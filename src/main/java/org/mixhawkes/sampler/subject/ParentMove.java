package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/**
 * Draws each event's parent from the terms of its intensity: the first event k at which the excitation that events up
 * to k leave at the child passes a uniform point. The search has no branches, since they could not be predicted.
 */
public final class ParentMove implements SubjectMove {
    /** How many of the latest events the quick search covers. */
    private static final int WINDOW = 128;

    private final State state;
    private final Intensities terms;

    /** The excitation just after each event. */
    private double[] after = new double[0];

    /**
     * At {@code WINDOW + k}, the bits of after[k] over the product of the fades up to k. That grows with k, and
     * positive doubles are ordered as their bits are.
     */
    private long[] cumulative = new long[0];

    public ParentMove(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
    }

    @Override
    public void apply(History history, Phase phase) {
        Events events = history.events;
        if (history.parent.length < events.size) {
            history.parent = new int[events.time.length];
        }
        if (after.length < events.size) {
            after = new double[2 * events.size];
            cumulative = new long[after.length + WINDOW];
        }
        terms.load(history, state.shape(), state.decay());
        long[] sums = cumulative;
        double excitation = 0;
        double faded = 1;
        for (int j = 0; j < events.size; j++) {
            excitation *= terms.fade[j];
            faded *= terms.fade[j];
            if (faded < 1e-150) {
                for (int k = Math.max(j, WINDOW); k < j + WINDOW; k++) {
                    sums[k] = Double.doubleToRawLongBits(Double.longBitsToDouble(sums[k]) * faded);
                }
                faded = 1;
            }
            double growth = 1 / faded;
            double point = history.random.uniform() * (terms.background[j] + excitation);
            long target = Double.doubleToRawLongBits(point * growth);
            int below = j;
            below += (int) ((sums[below + 64] - target) >> 63) & 64;
            below += (int) ((sums[below + 32] - target) >> 63) & 32;
            below += (int) ((sums[below + 16] - target) >> 63) & 16;
            below += (int) ((sums[below + 8] - target) >> 63) & 8;
            below += (int) ((sums[below + 4] - target) >> 63) & 4;
            below += (int) ((sums[below + 2] - target) >> 63) & 2;
            below += (int) ((sums[below + 1] - target) >> 63) & 1;
            // All ones, which is NO_PARENT, where the point lies beyond the last event's sum.
            int parent = (below + 1 - WINDOW) | ((j + WINDOW - 2 - below) >> 31);
            history.parent[j] = sums[j] < target ? parent : distantParent(events, j, point);
            excitation += terms.jump[j];
            after[j] = excitation;
            sums[j + WINDOW] = Double.doubleToRawLongBits(excitation * growth);
        }
    }

    /** The same search by bisection over all earlier events, so that a slow decay is not quadratic. */
    private int distantParent(Events events, int child, double point) {
        int below = -1;
        int parent = child;
        while (parent - below > 1) {
            int middle = (parent + below) >>> 1;
            if (after[middle] * InlineMath.exp(-state.decay() * (events.time[child] - events.time[middle])) > point) {
                parent = middle;
            } else {
                below = middle;
            }
        }
        return parent == child ? History.NO_PARENT : parent;
    }
}
