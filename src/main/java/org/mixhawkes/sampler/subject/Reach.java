package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;

/**
 * For each event, the time of its last descendant or else its own, given the parents. The process is imagined to go on
 * past T, and an event drawn to have a child there reaches infinity. An event that has none then contributes exp(−r)
 * wherever it lies, so a family that ends before T can be moved or redrawn with no thought of T.
 */
final class Reach {
    private double[] reach = new double[0];

    /** Valid until the next call. */
    double[] of(History history, double decay) {
        Events events = history.events;
        if (reach.length < events.size) {
            reach = new double[2 * events.size];
        }
        System.arraycopy(events.time, 0, reach, 0, events.size);
        double end = history.end;
        for (int j = events.size - 1; j >= 0; j--) {
            double age = decay * (end - events.time[j]);
            if (age < History.FORGOTTEN
                    && decay * history.random.exponential() < history.jump.at(events.time[j]) * InlineMath.exp(-age)) {
                reach[j] = Double.POSITIVE_INFINITY;
            }
            // A background event stands in for its own parent, which saves a branch.
            int parent = history.parent[j] + ((j + 1) & (history.parent[j] >> 31));
            reach[parent] = Math.max(reach[parent], reach[j]);
        }
        return reach;
    }
}
