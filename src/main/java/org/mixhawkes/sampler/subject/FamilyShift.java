package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;

/**
 * Given the parents, redraws the lag of each event whose descendants all lie in its own bin, and moves them along with
 * it. Where the mean lag is well below a bin, whole clusters stretch and travel in one pass.
 */
public final class FamilyShift implements SubjectMove {
    /** Bins shorter than this many mean lags hold few families, and {@link BinMove} serves. */
    private static final double FEWEST_LAGS = 2;

    private final State state;
    private final Reach reaches = new Reach();

    public FamilyShift(State state) {
        this.state = state;
    }

    public static boolean suits(History history, State state) {
        return state.offspring.exists() && state.decay() * history.widestCountedBin > FEWEST_LAGS;
    }

    @Override
    public void apply(History history, Phase phase) {
        if (!suits(history, state)) {
            return;
        }
        history.shuffled = true;
        Events events = history.events;
        double[] reach = reaches.of(history, state.decay());

        for (int j = 0; j < events.size; j++) {

            int stretch = events.stretch[j];
            double lower = history.diary.edges()[stretch];
            double upper = history.diary.edges()[stretch + 1];
            if (!history.isCounted(j) || reach[j] > upper || history.jump.endAfter(lower) < upper) {
                continue;
            }
            double from = events.time[j];
            double latest = upper - (reach[j] - from);
            int parent = history.parent[j];
            double to = parent == History.NO_PARENT
                    ? immigrantTime(history, from, lower, latest)
                    : childTime(Math.max(lower, events.time[parent]), latest, history.random);
            events.time[j] = history.within(stretch, to);
        }
    }

    private double immigrantTime(History history, double from, double earliest, double latest) {
        double to = history.random.uniform(earliest, latest);
        double logRatio = (state.shape() - 1) * InlineMath.log(to / from);
        if (history.scaleVaries()) {
            logRatio += InlineMath.log(history.scaleAt(to) / history.scaleAt(from));
        }
        return history.random.accepts(logRatio) ? to : from;
    }

    private double childTime(double earliest, double latest, Variates random) {
        double room = state.decay() * (latest - earliest);
        return room > 0 ? earliest + random.exponentialBelow(room) / state.decay() : earliest;
    }
}
