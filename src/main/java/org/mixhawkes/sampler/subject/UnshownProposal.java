package org.mixhawkes.sampler.subject;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;

/** Draws the unshown events of a window from a share s of the intensity. The shown events stay, and excite as ever. */
final class UnshownProposal {
    /** The window's events, shown or drawn. */
    double[] time = new double[64];

    int size;
    int drawn;

    /** The offspring intensity at the window's end. */
    double excitation;

    private final State state;
    private double share;
    private double jump;
    private double now;
    private double immigrant;
    private double clock;
    private double lastClock;
    private double spacing;

    UnshownProposal(State state) {
        this.state = state;
    }

    /** Begins a window (lower, upper] of constant rates, at this offspring intensity. */
    void begin(History history, double lower, double upper, double atLower, double shareOfRate) {
        share = shareOfRate;
        jump = history.jump.at(upper);
        now = lower;
        excitation = atLower;
        size = 0;
        drawn = 0;

        clock = history.clock(lower, state.shape());
        lastClock = history.clock(upper, state.shape());
        spacing = 1 / (share * history.rateByClock(upper));
        nextImmigrant(history);
    }

    /** Goes on past a shown event, and gives the offspring intensity just before it. */
    double pass(History history, double event) {
        drawUpTo(history, event);
        double before = excitation;
        add(history);
        return before;
    }

    /** The first offspring comes when the excitation has fallen by δ/s times a unit exponential. */
    void drawUpTo(History history, double limit) {
        double decay = state.decay();
        while (true) {
            double stop = Math.max(now, Math.min(immigrant, limit));
            double faded = excitation * InlineMath.exp(-decay * (stop - now));
            double fall = decay * history.random.exponential() / share;
            if (fall < excitation - faded) {
                now = Math.min(stop, Math.nextUp(now - InlineMath.log(1 - fall / excitation) / decay));
                excitation -= fall;
            } else if (immigrant < limit) {
                now = Math.max(stop, Math.nextUp(now));
                excitation = faded;
                nextImmigrant(history);
            } else {
                now = limit;
                excitation = faded;
                return;
            }
            now = Math.min(now, limit);
            drawn++;
            add(history);
        }
    }

    private void nextImmigrant(History history) {
        clock += spacing * history.random.exponential();
        immigrant = clock < lastClock ? history.timeOnClock(clock, state.shape()) : Double.POSITIVE_INFINITY;
    }

    private void add(History history) {
        if (size == time.length) {
            history.requireWithinLimit(size);
            time = Arrays.copyOf(time, 2 * size);
        }
        time[size++] = now;
        excitation += jump;
    }
}
