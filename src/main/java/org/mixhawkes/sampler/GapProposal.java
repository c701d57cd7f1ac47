package org.mixhawkes.sampler;

import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.Variates;
import org.mixhawkes.text.InputException;

/** Draws the events of a subject's untracked intervals from the process itself, one interval after another. */
final class GapProposal {
    /** The most events, seen and latent, that one subject may have. */
    static final int MOST_EVENTS = 5_000_000;

    /** A proposal too long to keep is still run to its end, up to here, since it is all but sure to be refused. */
    private static final long MOST_PROPOSED = 40L * MOST_EVENTS;

    final Events events = new Events();

    /** The number of events proposed, which is more than are held if it is above {@link #MOST_EVENTS}. */
    long count;

    /** The offspring intensity just after the last event, and that event's time. */
    double excitation;

    double last;

    // The next background event, with its t^α and the scale that it was drawn at. It serves from gap to gap.
    private double immigrant;
    private double immigrantPower;
    private double immigrantScale;

    /** Begins a subject. */
    void reset() {
        immigrantScale = Double.NaN;
    }

    /**
     * Draws the events of one gap with the whole intensity multiplied by {@code thinning}.
     *
     * @param from the time of the last event before the gap
     * @param before the offspring intensity just after that event
     */
    void draw(History history, int gap, double from, double before, double jump, double thinning, State state) {
        Variates random = history.random;
        double shape = state.shape();
        double decay = state.decay();
        double lower = history.gaps.lower()[gap];
        double upper = history.gaps.upper()[gap];
        double scale = thinning * history.background.at(upper);
        if (scale != immigrantScale || immigrant <= lower) {
            immigrantScale = scale;
            immigrantPower = Arrivals.power(lower, shape);
            nextImmigrant(shape, random);
        }
        events.size = 0;
        count = 0;
        excitation = before;
        last = from;

        // The first offspring comes when the excitation has fallen by this much.
        double fall = decay / thinning * random.exponential();
        double age = decay * (lower - from);
        if (immigrant > upper && fall * (1 + age * (1 + age / 2)) >= before) {
            return;
        }
        double now = lower;
        double level = before * Math.exp(-age);
        while (true) {
            double offspring = fall < level ? now - Math.log(1 - fall / level) / decay : Double.POSITIVE_INFINITY;
            double next = Math.min(offspring, immigrant);
            if (next > upper) {
                return;
            }
            double fade;
            if (offspring < immigrant) {
                fade = 1 - fall / level;
            } else {
                fade = Math.exp(-decay * (next - now));
                nextImmigrant(shape, random);
            }
            level = level * fade + jump;
            now = next > lower ? next : Math.nextUp(lower);
            excitation = level;
            last = now;
            add(history, now);
            fall = decay / thinning * random.exponential();
        }
    }

    private void nextImmigrant(double shape, Variates random) {
        immigrantPower += random.exponential() / immigrantScale;
        immigrant = Arrivals.root(immigrantPower, shape);
    }

    private void add(History history, double time) {
        if (++count <= MOST_EVENTS) {
            events.reserve(events.size + 1);
            events.time[events.size++] = time;
        } else if (count > MOST_PROPOSED) {
            throw tooMany(history);
        }
        if ((count & 0xFFFFF) == 0) {
            State.checkInterrupt();
        }
    }

    /** Fills in all but the times, once the proposal has been accepted. */
    void complete(int stretch, double from, State state) {
        double previous = from;
        for (int j = 0; j < events.size; j++) {
            events.logTime[j] = Math.log(events.time[j]);
            events.fade[j] = Math.exp(-state.decay() * (events.time[j] - previous));
            events.stretch[j] = stretch;
            previous = events.time[j];
        }
        events.computeHazards(state.shape(), 0, events.size, events.hazard);
    }

    static InputException tooMany(History history) {
        return new InputException("Subject " + history.subject.id() + " would have more than " + MOST_EVENTS
                + " events once its untracked time is filled in, which is the limit. Its rate is high and its gaps"
                + " are long: check its times for a slip such as a wrong year, start its diary later with `origin`,"
                + " or bound the branching ratio with `re(gamma, max_ratio = 0.99)`.");
    }
}
