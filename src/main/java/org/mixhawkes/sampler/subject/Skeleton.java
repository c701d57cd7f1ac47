package org.mixhawkes.sampler.subject;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;

/**
 * Finds the events of a gap that have a descendant after it. Parents are drawn from the terms of λ, but only along the
 * lines of descent that cross the gap's end. The process is imagined to go on past T, as in {@link Reach}.
 */
final class Skeleton {
    private final Intensities terms;

    /** The excitation just after each of the gap's events. */
    private double[] after = new double[0];

    private boolean[] found = new boolean[0];
    private double[] time = new double[0];
    private int first;
    private int end;
    private double decay;

    // The last event before the gap, and the excitation just after it.
    private double earlier;
    private double inherited;

    Skeleton(Intensities terms) {
        this.terms = terms;
    }

    /** Takes up the events from {@code from} up to {@code to}, after an event at {@code last} that left this excitation. */
    void begin(Events events, int from, int to, double last, double excitation, double decayRate) {
        time = events.time;
        first = from;
        end = to;
        decay = decayRate;
        earlier = last;
        inherited = excitation;
        if (after.length < end) {
            after = new double[2 * end];
            found = new boolean[2 * end];
        }
        double level = excitation;
        for (int j = first; j < end; j++) {
            level = level * terms.fade[j] + terms.jump[j];
            after[j] = level;
        }
    }

    /** Hands each event that has a descendant after the gap to the families, to be kept. */
    void find(History history, Families families) {
        if (first == end) {
            return;
        }
        Arrays.fill(found, first, end, false);
        Variates random = history.random;
        for (int orphan = orphans(history); orphan > 0; orphan--) {
            int event = parent(end, time[end - 1], random.uniform() * after[end - 1]);
            while (event >= first && !found[event]) {
                found[event] = true;
                families.keep(time[event]);
                double excitation = (event == first ? inherited : after[event - 1]) * terms.fade[event];
                double point = random.uniform() * (terms.background[event] + excitation);
                event = point < excitation ? parent(event, time[event], point) : History.NO_PARENT;
            }
        }
    }

    /** How many later events are children of events up to the gap's last. One uniform serves until one of them is. */
    private int orphans(History history) {
        Variates random = history.random;
        int size = history.events.size;
        double older = after[end - 1];
        int count = 0;
        double unborn = older / decay * InlineMath.exp(-decay * (history.end - time[end - 1]));
        for (double spent = random.exponential(); spent < unborn; spent += random.exponential()) {
            count++;
        }
        double newer = 0;
        double room = random.uniform();
        for (int j = end; j < size; j++) {
            older *= terms.fade[j];
            newer *= terms.fade[j];
            double chance = older / (terms.background[j] + newer + older);
            if (room < chance) {
                count++;
                room = random.uniform();
            } else {
                room = (room - chance) / (1 - chance);
            }
            newer += terms.jump[j];
            // No later chance exceeds older/newer.
            if ((size - j) * older < room * newer) {
                break;
            }
        }
        return count;
    }

    /**
     * The first event before {@code child} at which the excitation that events so far leave at {@code at} passes the
     * point, or NO_PARENT if that is before the gap.
     */
    private int parent(int child, double at, double point) {
        int parent = child - 1;
        int below = parent - 1;
        for (int stride = 2; below >= first && passes(below, at, point); stride *= 2) {
            parent = below;
            below = Math.max(first - 1, parent - stride);
        }
        while (parent - below > 1) {
            int middle = (parent + below) >>> 1;
            if (passes(middle, at, point)) {
                parent = middle;
            } else {
                below = middle;
            }
        }
        boolean beforeTheGap =
                parent < first || (parent == first && inherited * InlineMath.exp(-decay * (at - earlier)) > point);
        return beforeTheGap ? History.NO_PARENT : parent;
    }

    private boolean passes(int event, double at, double point) {
        return after[event] * InlineMath.exp(-decay * (at - time[event])) > point;
    }
}
