package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;

/** One pass through a subject's events that replaces those of some intervals, and carries the excitation along. */
final class Rewrite {
    private final Intensities terms;

    /** The events so far, but for those from {@link #copied} on. */
    final Events updated = new Events();

    /** The first event that has not been passed. */
    int next;

    /** The time of the last event passed, and the excitation just after it. */
    double last;

    double excitation;
    private int copied;
    private boolean changed;

    Rewrite(Intensities terms) {
        this.terms = terms;
    }

    void begin() {
        updated.size = 0;
        next = 0;
        copied = 0;
        last = 0;
        excitation = 0;
        changed = false;
    }

    /** Passes the events up to a time. */
    void advance(Events events, double limit) {
        int j = next;
        double level = excitation;
        for (; j < events.size && events.time[j] <= limit; j++) {
            level = level * terms.fade[j] + terms.jump[j];
        }
        last = j > next ? events.time[j - 1] : last;
        excitation = level;
        next = j;
    }

    /** Drops the events from {@code first} up to {@code end}. The caller appends their replacements, then resumes. */
    void drop(Events events, int first, int end) {
        updated.append(events, copied, first);
        copied = end;
        next = end;
        changed = true;
    }

    /** Goes on from a new last event. */
    void resume(Events events, double time, double level, double decay) {
        last = time;
        excitation = level;
        if (next < events.size) {
            terms.fade[next] = InlineMath.exp(-decay * (events.time[next] - last));
        }
    }

    void finish(History history) {
        if (changed) {
            history.replaceEvents(updated, copied);
            terms.forget();
        }
    }
}
