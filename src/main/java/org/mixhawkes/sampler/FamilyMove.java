package org.mixhawkes.sampler;

import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.Variates;

/**
 * Given the parents, redraws the families that are born and die inside a long gap. By the cluster form of the process
 * they are a Poisson process that no seen event depends on: so draw every family, and keep those that end in time. The
 * draw is exact, however near the branching ratio is to 1. The parents are lost.
 */
final class FamilyMove implements SubjectMove {
    /** Families founded by events more than this many mean lags before the gap are rare, and are left be. */
    private static final double FOUNDER_LAGS = 4;

    private final State state;
    private final Reach reaches = new Reach();
    private final Events updated = new Events();
    private final Families families = new Families();

    FamilyMove(State state) {
        this.state = state;
    }

    @Override
    public void apply(History history, Phase phase) {
        Gaps gaps = history.gaps;
        double decay = state.decay();
        int gap = gaps.nextLong(0, history.jump, decay);
        if (gap == gaps.size()) {
            return;
        }
        Events events = history.events;
        double[] reach = reaches.of(history, decay);
        Variates random = history.random;
        updated.size = 0;
        int next = 0;
        for (; gap < gaps.size(); gap = gaps.nextLong(gap + 1, history.jump, decay)) {
            double lower = gaps.lower()[gap];
            double upper = gaps.upper()[gap];
            int first = next;
            while (next < events.size && events.time[next] <= lower) {
                next++;
            }
            updated.append(events, first, next);
            families.begin(history, lower, upper, history.jump.at(upper) / decay, decay);
            int inside = next; // As unsigned numbers, only the parents before the gap are below this.
            double oldest = lower - FOUNDER_LAGS / decay;
            for (; next < events.size && events.time[next] <= upper; next++) {
                int parent = history.parent[next];
                if (reach[next] > upper
                        || (Integer.compareUnsigned(parent, inside) < 0 && events.time[parent] <= oldest)) {
                    families.keep(events.time[next]);
                }
            }
            families.growFromKept();
            // The events of a bin may be out of order, so the search stops only at a stretch that is too old.
            for (int j = updated.size - 1; j >= 0 && history.diary.edges()[updated.stretch[j] + 1] > oldest; j--) {
                if (updated.time[j] > oldest) {
                    families.growChildren(updated.time[j], history.jump.at(updated.time[j]) / decay);
                } else if (history.diary.counts()[updated.stretch[j]] < 0) {
                    break;
                }
            }
            double scale = families.extinction() * history.background.at(upper);
            double lastPower = Arrivals.power(upper, state.shape());
            double power = Arrivals.power(lower, state.shape()) + random.exponential() / scale;
            for (; power < lastPower; power += random.exponential() / scale) {
                families.grow(Arrivals.root(power, state.shape()));
            }
            families.appendInOrder(updated, gaps.stretch()[gap]);
        }
        updated.append(events, next, events.size);
        Families.requireWithinLimit(history, updated.size);
        events.size = 0;
        events.append(updated, 0, updated.size);
    }
}
