package org.mixhawkes.sampler.subject;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;

/**
 * Draws the events of a subject's untracked intervals from the process itself, one interval after another. The next
 * background event and the next offspring serve from gap to gap, until they are passed or their rates change.
 */
final class GapProposal {
    double[] time = new double[64];
    int size;

    /** The offspring intensity just after the last event, and that event's time. */
    double excitation;

    double last;

    private double offspring;
    private double immigrant;

    /** The clock at the next background event, and the scale that it was drawn at. */
    private double immigrantPower;

    private double immigrantScale;

    /** Begins a subject. */
    void reset() {
        immigrantScale = Double.NaN;
        last = Double.NaN;
    }

    /** The first event that would be proposed after the last interval, if the rates and the history stayed the same. */
    double nextArrival() {
        return Math.min(offspring, immigrant);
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
        double scale = history.rateByClock(upper);
        if (scale != immigrantScale || immigrant <= lower) {
            immigrantScale = scale;
            immigrantPower = history.clock(lower, shape);
            nextImmigrant(history, shape);
        }
        if (from != last || before != excitation || offspring <= lower) {
            last = from;
            excitation = before;
            nextOffspring(lower, before * InlineMath.exp(-decay * (lower - from)), decay, random);
        }
        size = 0;
        while (offspring <= upper || immigrant <= upper) {
            double next = offspring;
            if (immigrant < offspring) {
                next = immigrant;
                nextImmigrant(history, shape);
            }
            excitation = excitation * InlineMath.exp(-decay * (next - last)) + jump;
            last = next > lower ? next : Math.nextUp(lower);
            add(history, last);
            nextOffspring(last, excitation, decay, random);
        }
    }

    private void nextImmigrant(History history, double shape) {
        immigrantPower += history.random.exponential() / immigrantScale;
        immigrant = history.timeOnClock(immigrantPower, shape);
    }

    private void nextOffspring(double now, double level, double decay, Variates random) {
        offspring = now + Arrivals.offspringWait(level, decay, random);
    }

    private void add(History history, double event) {
        if (size == time.length) {
            history.requireWithinLimit(size);
            time = Arrays.copyOf(time, 2 * size);
        }
        time[size++] = event;
    }
}
