package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.Gaps;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/** Replaces the events of each untracked interval by a draw from the process, which {@link LaterEvents} judge. */
public final class GapMove implements SubjectMove {
    private final State state;
    private final Intensities terms;
    private final Policy policy;
    private final GapProposal proposal = new GapProposal();
    private final Rewrite rewrite;
    private final LaterEvents later;

    public enum Policy {
        /** Replace short gaps whole and the ends of long ones, at any branching ratio. */
        EXACT,
        /** Replace every gap whole, as if the branching ratio were at most 0.99, as the paper does. */
        PUBLISHED
    }

    public GapMove(State state, Intensities terms, Policy policy) {
        this.state = state;
        this.terms = terms;
        rewrite = new Rewrite(terms);
        later = new LaterEvents(state, terms);
        this.policy = policy;
    }

    @Override
    public void apply(History history, Phase phase) {
        Gaps gaps = history.gaps;
        if (gaps.longest() == 0) {
            return;
        }
        terms.load(history, state.shape(), state.decay());
        if (policy == Policy.PUBLISHED) {
            for (int j = 0; j < history.events.size; j++) {
                terms.jump[j] = cap(terms.jump[j]);
            }
            terms.forget();
        }
        proposal.reset();
        rewrite.begin();
        double immigration = history.immigration(state.shape());
        double quietUntil = 0;
        for (int gap = 0; gap < gaps.size(); gap++) {
            if (gaps.upper()[gap] >= quietUntil) {
                quietUntil = update(history, gap, immigration);
            }
        }
        rewrite.finish(history);
    }

    /** Returns a time before which no later gap has an event, real or proposed. */
    private double update(History history, int gap, double immigration) {
        Events events = history.events;
        double upper = history.gaps.upper()[gap];
        double jump = cap(history.jump.at(upper));
        double lower = windowStart(history, history.gaps.lower()[gap], upper, immigration, jump);
        if (lower >= upper) {
            return 0;
        }
        rewrite.advance(events, lower);
        proposal.draw(history, lower, upper, rewrite.last, rewrite.excitation, jump, state);
        int first = rewrite.next;
        double nextEvent = first < events.size ? events.time[first] : Double.POSITIVE_INFINITY;
        if (nextEvent > upper && proposal.size == 0) {
            return history.background.varies() ? 0 : Math.min(nextEvent, proposal.nextArrival());
        }
        rewrite.advance(events, upper);
        if (accepts(history, upper)) {
            rewrite.drop(events, first, rewrite.next);
            rewrite.updated.append(proposal.time, proposal.size, history.gaps.stretch()[gap]);
            rewrite.resume(events, proposal.last, proposal.excitation, state.decay());
        }
        return 0;
    }

    private boolean accepts(History history, double upper) {
        double decay = state.decay();
        double current = rewrite.excitation * InlineMath.exp(-decay * (upper - rewrite.last));
        double proposed = proposal.excitation * InlineMath.exp(-decay * (upper - proposal.last));
        return later.accept(history, rewrite.next, upper, current, proposed, 0);
    }

    private double cap(double jump) {
        return policy == Policy.PUBLISHED ? Math.min(jump, 0.99 * state.decay()) : jump;
    }

    /** Only the end of a long gap is replaced, from a random point, and less often the longer the gap is. {@link FamilyMove} redraws the rest. */
    private double windowStart(History history, double lower, double upper, double immigration, double jump) {
        double length = Gaps.shortLength(immigration, jump, state.decay());
        if (policy == Policy.PUBLISHED || upper - lower <= length) {
            return lower;
        }
        if (history.random.uniform() > Math.max(0.15, 1.5 * length / (upper - lower))) {
            return upper;
        }
        double window = 0.25 * length / history.random.uniform();
        return Math.max(lower, upper - (jump > state.decay() ? Math.min(window, 3 / (jump - state.decay())) : window));
    }
}
