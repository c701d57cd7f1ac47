package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.Gaps;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/**
 * Redraws the families that are born and die inside a long gap. By the cluster form of the process they are a Poisson
 * process that no seen event depends on: so draw every family, and keep those that end in time. The draw is exact,
 * however near the branching ratio is to 1.
 */
public final class FamilyMove implements SubjectMove {
    private final State state;
    private final Intensities terms;
    private final Skeleton skeleton;
    private final Rewrite rewrite;
    private final Families families = new Families();

    public FamilyMove(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
        rewrite = new Rewrite(terms);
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
        terms.load(history, state.shape(), decay);
        rewrite.begin();
        for (; gap < gaps.size(); gap = gaps.nextLong(gap + 1, immigration, history.jump, decay)) {
            redraw(history, gap);
        }
        rewrite.finish(history);
    }

    private void redraw(History history, int gap) {
        Events events = history.events;
        double decay = state.decay();
        double lower = history.gaps.lower()[gap];
        double upper = history.gaps.upper()[gap];
        rewrite.advance(events, lower);
        int first = rewrite.next;
        int end = events.firstAfter(upper, first);

        families.begin(history, lower, upper, decay);
        skeleton.begin(events, first, end, rewrite.last, rewrite.excitation, decay);
        skeleton.find(history, families);
        families.foundFromKept();
        families.foundFromEarlier(rewrite.excitation * InlineMath.exp(-decay * (lower - rewrite.last)) / decay);
        families.foundImmigrants(upper, state.shape());
        families.growAndDrop();

        rewrite.drop(events, first, end);
        int drawn = rewrite.updated.size;
        families.appendInOrder(rewrite.updated, history.gaps.stretch()[gap]);
        resume(events, drawn, history.jump.at(upper));
    }

    /** Adds the excitation of the gap's new events, but for those so old that it is lost in rounding beside the newest. */
    private void resume(Events events, int drawn, double jump) {
        Events updated = rewrite.updated;
        double decay = state.decay();
        double last = drawn < updated.size ? updated.time[updated.size - 1] : rewrite.last;
        double excitation = rewrite.excitation * InlineMath.exp(-decay * (last - rewrite.last));
        for (int j = updated.size - 1; j >= drawn && decay * (last - updated.time[j]) < History.FORGOTTEN; j--) {
            excitation += jump * InlineMath.exp(-decay * (last - updated.time[j]));
        }
        rewrite.resume(events, last, excitation, decay);
    }
}
