package org.mixhawkes.sampler.subject;

import org.mixhawkes.data.Stretch;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.Gaps;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/**
 * Replaces the events that tracked time holds but does not show, a window at a time, with the parents summed out. They
 * are drawn from s·λ. The share s is 1 − reported, or 1 once a range has reached its lower end. The weight of a window
 * is Π λ(shown)·exp(−(1 − s)∫λ), with the verdict of {@link LaterEvents}; a draw that passes a range's upper end is
 * refused. A window depends only on the shown events and on those before it, which its move leaves alone.
 */
public final class UnshownMove implements SubjectMove {
    /** A window longer than a mean lag holds no more than about this many shown or background events. */
    private static final int EVENTS = 3;

    /** A bin with no upper end that holds this many times its lower end has exploded, and the chain would never finish. */
    private static final int RUNAWAY = 1000;

    private final State state;
    private final Intensities terms;
    private final Reports reports = new Reports();
    private final UnshownProposal proposal;
    private final Rewrite rewrite;
    private final LaterEvents later;

    private double immigration;

    /** The time up to which the pass has come, and the offspring intensity then. */
    private double now;

    private double excitation;

    /** How many more reported events the range in hand allows. */
    private int room;

    public UnshownMove(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
        proposal = new UnshownProposal(state);
        rewrite = new Rewrite(terms);
        later = new LaterEvents(state, terms);
    }

    @Override
    public void apply(History history, Phase phase) {
        if (history.partial.length == 0) {
            return;
        }
        terms.load(history, state.shape(), state.decay());
        reports.draw(history, state.reporting);
        rewrite.begin();
        now = 0;
        excitation = 0;
        immigration = history.immigration(state.shape());
        for (int stretch : history.partial) {
            update(history, stretch);
        }
        rewrite.finish(history);
    }

    private void update(History history, int k) {
        Events events = history.events;
        Stretch stretch = history.diary.stretch(k);
        double lower = history.diary.edges()[k];
        double upper = history.diary.edges()[k + 1];
        double chance = state.reporting.of(stretch);
        double open = stretch.isRange() ? lower : upper;
        rewrite.advance(events, lower);
        room = stretch.most() - stretch.count();
        for (int j = rewrite.next; stretch.isRange() && j < events.size && events.stretch[j] == k; j++) {
            open = reports.label[j] == Reports.Label.SHOWN ? events.time[j] : open;
            room -= reports.label[j] == Reports.Label.SURPLUS ? 1 : 0;
        }
        if (stretch.most() == Stretch.OPEN && room < stretch.most() - RUNAWAY * (1L + stretch.count())) {
            throw history.runaway();
        }
        if (chance < 1) {
            cover(history, k, lower, open, 1 - chance, 0);
        }
        cover(history, k, open, upper, 1, stretch.most() == Stretch.OPEN ? 0 : chance);
    }

    /** @param counted the chance that a drawn event counts towards the upper end of a range */
    private void cover(History history, int k, double lower, double upper, double share, double counted) {
        if (lower < upper && now != lower) {
            rewrite.advance(history.events, lower);
            now = lower;
            excitation = rewrite.excitation * InlineMath.exp(-state.decay() * (lower - rewrite.last));
        }
        for (double from = lower; from < upper; from = now) {
            double end = windowEnd(history, upper);
            if (counted > 0) {
                // A narrow range under a high rate would refuse every long window.
                Stretch range = history.diary.stretch(k);
                double rate = counted * (excitation + immigration);
                end = Math.min(end, now + 2 * history.random.exponential() * (range.most() - range.count()) / rate);
            }
            replace(history, k, Math.max(end, Math.nextUp(now)), share, counted);
        }
    }

    private double windowEnd(History history, double upper) {
        double end = Math.min(upper, history.jump.endAfter(now));
        end = history.multiplied == null ? Math.min(end, history.background.endAfter(now)) : end;
        double decay = state.decay();
        double jump = history.jump.at(end);
        if (jump == 0 || (end - now) * Math.max(decay, jump) <= 1) {
            return end;
        }
        double enough = now + EVENTS / immigration;
        Events events = history.events;
        for (int j = rewrite.next, shown = 0; j < events.size && events.time[j] < Math.min(end, enough); j++) {
            if (reports.label[j] == Reports.Label.SHOWN && ++shown == EVENTS) {
                enough = events.time[j];
            }
        }
        double jitter = history.random.uniform(0.5, 1.5);
        double length = Math.min(Gaps.shortLength(immigration, jump, decay), Math.max(1 / decay, enough - now));
        return Math.min(end, now + jitter * length);
    }

    private void replace(History history, int k, double upper, double share, double counted) {
        Events events = history.events;
        double decay = state.decay();
        proposal.begin(history, now, upper, excitation, share);
        int first = rewrite.next;
        int end = first;
        int unshown = 0;
        int surplus = 0;
        double logShown = 0;
        for (double level = rewrite.excitation; end < events.size && events.time[end] <= upper; end++) {
            level *= terms.fade[end];
            if (reports.label[end] == Reports.Label.SHOWN) {
                double proposed = proposal.pass(history, events.time[end]);
                if (unshown + proposal.drawn > 0) {
                    logShown += InlineMath.log((terms.background[end] + proposed) / (terms.background[end] + level));
                }
            } else {
                unshown++;
                surplus += reports.label[end] == Reports.Label.SURPLUS ? 1 : 0;
            }
            level += terms.jump[end];
        }
        proposal.drawUpTo(history, upper);
        rewrite.advance(events, upper);
        now = upper;
        if (unshown + proposal.drawn == 0) {
            excitation = proposal.excitation;
            return;
        }
        excitation = rewrite.excitation * InlineMath.exp(-decay * (upper - rewrite.last));
        int newSurplus = 0;
        for (int n = 0; counted > 0 && n < proposal.drawn; n++) {
            newSurplus += history.random.uniform() < counted ? 1 : 0;
        }
        int roomLeft = counted > 0 ? room + surplus - newSurplus : room;
        double moreOffspring =
                ((proposal.drawn - unshown) * history.jump.at(upper) - (proposal.excitation - excitation)) / decay;
        double logRatio = logShown - (1 - share) * moreOffspring;
        if (roomLeft >= 0 && later.accept(history, end, upper, excitation, proposal.excitation, logRatio)) {
            room = roomLeft;
            excitation = proposal.excitation;
            rewrite.drop(events, first, end);
            rewrite.updated.append(proposal.time, proposal.size, k);
            rewrite.resume(events, upper, excitation, decay);
        }
    }
}
