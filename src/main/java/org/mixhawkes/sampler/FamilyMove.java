package org.mixhawkes.sampler;

import org.mixhawkes.process.Quick;

/**
 * Redraws the families that are born and die inside a long gap. By the cluster form of the process they are a Poisson
 * process that no seen event depends on: so draw every family, and keep those that end in time. The draw is exact,
 * however near the branching ratio is to 1.
 */
final class FamilyMove implements SubjectMove {
    private final State state;
    private final Intensities terms;
    private final Skeleton skeleton;
    private final Events updated = new Events();
    private final Families families = new Families();

    FamilyMove(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
        skeleton = new Skeleton(terms);
    }

    @Override
    public void apply(History history, Phase phase) {
        Gaps gaps = history.gaps;
        double decay = state.decay();
        double immigration = history.immigration(state.shape());
        int gap = gaps.nextLong(0, immigration, history.jump, decay);
        if (gap == gaps.size()) {
            return;
        }
        Events events = history.events;
        terms.load(history, state.shape(), decay);
        updated.size = 0;
        int next = 0;
        double last = 0;
        double excitation = 0;
        for (; gap < gaps.size(); gap = gaps.nextLong(gap + 1, immigration, history.jump, decay)) {
            double lower = gaps.lower()[gap];
            double upper = gaps.upper()[gap];
            double jump = history.jump.at(upper);
            int copied = next;
            for (; next < events.size && events.time[next] <= lower; next++) {
                excitation = excitation * terms.fade[next] + terms.jump[next];
                last = events.time[next];
            }
            updated.append(events, copied, next);
            int first = next;
            next = events.firstAfter(upper, next);

            families.begin(history, lower, upper, decay);
            skeleton.begin(events, first, next, last, excitation, decay);
            skeleton.find(history, families);
            families.foundFromKept();
            families.foundFromEarlier(excitation * Quick.exp(-decay * (lower - last)) / decay);
            families.foundImmigrants(upper, state.shape());
            families.growAndDrop();
            int drawn = updated.size;
            families.appendInOrder(updated, gaps.stretch()[gap]);

            // Older events than these are lost in rounding beside the newest.
            if (drawn < updated.size) {
                double newest = updated.time[updated.size - 1];
                excitation *= Quick.exp(-decay * (newest - last));
                last = newest;
                for (int j = updated.size - 1;
                        j >= drawn && decay * (last - updated.time[j]) < History.FORGOTTEN;
                        j--) {
                    excitation += jump * Quick.exp(-decay * (last - updated.time[j]));
                }
            }
            if (next < events.size) {
                terms.fade[next] = Quick.exp(-decay * (events.time[next] - last));
            }
        }
        history.replaceEvents(updated, next);
        terms.forget();
    }
}
