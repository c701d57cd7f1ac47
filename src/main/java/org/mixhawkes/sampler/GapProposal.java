package org.mixhawkes.sampler;

import java.util.Arrays;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.Variates;

/** Draws the events of a subject's untracked intervals from the process itself, one interval after another. */
final class GapProposal {
    double[] time = new double[64];
    int size;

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
     * Draws the events of (lower, upper], over which the rates are constant.
     *
     * @param from the time of the last event before the gap
     * @param before the offspring intensity just after that event
     */
    void draw(History history, double lower, double upper, double from, double before, double jump, State state) {
        Variates random = history.random;
        double shape = state.shape();
        double decay = state.decay();
        double scale = history.background.at(upper);
        if (scale != immigrantScale || immigrant <= lower) {
            immigrantScale = scale;
            immigrantPower = Arrivals.power(lower, shape);
            nextImmigrant(shape, random);
        }
        size = 0;
        excitation = before;
        last = from;

        // The first offspring comes when the excitation has fallen by this much.
        double fall = decay * random.exponential();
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
            fall = decay * random.exponential();
        }
    }

    private void nextImmigrant(double shape, Variates random) {
        immigrantPower += random.exponential() / immigrantScale;
        immigrant = Arrivals.root(immigrantPower, shape);
    }

    private void add(History history, double event) {
        if (size == time.length) {
            Families.requireWithinLimit(history, size);
            time = Arrays.copyOf(time, 2 * size);
        }
        time[size++] = event;
    }
}
