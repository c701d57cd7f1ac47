package org.mixhawkes.sampler.subject;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.SubjectCourse;
import org.mixhawkes.sampler.state.Tally;

/**
 * Gives the regressions their counts, and now and then moves the counted events within their bins. Only the latter
 * needs each event's parent: the counts need only tell background events from offspring, which is far quicker.
 */
public final class ParentRound implements SubjectMove {
    private final State state;
    private final Intensities terms;
    private final Tally tally;
    private final BooleanSupplier parentsWanted;
    private final List<SubjectMove> givenParents;

    /** {@code parentsWanted} tells whether a later move of this sweep needs every parent. */
    public ParentRound(State state, Intensities terms, Tally tally, BooleanSupplier parentsWanted) {
        this.state = state;
        this.terms = terms;
        this.tally = tally;
        this.parentsWanted = parentsWanted;
        givenParents = List.of(
                new ParentMove(state, terms), new FamilyShift(state), new BinMove(state, BinMove.Proposal.TILTED));
    }

    @Override
    public void apply(History history, Phase phase) {
        if (parentsWanted.getAsBoolean()
                || history.background.varies()
                || history.jump.varies()
                || history.random.uniform() < binChance(history)) {
            for (int k = 0; k < givenParents.size(); k++) {
                givenParents.get(k).apply(history, phase);
            }
            tally.count(history);
        } else {
            tally.count(
                    history,
                    history.course == null ? drawImmigrants(history) : drawImmigrants(history, history.course));
        }
    }

    /** The narrower a bin is beside the mean lag, the less its events' times tell, and the less often they move. */
    private double binChance(History history) {
        double lags = state.offspring.exists() ? state.decay() * history.widestCountedBin : 1;
        return history.largestCount == 0 ? 0 : Math.max(0.2, 0.55 * lags);
    }

    private int drawImmigrants(History history) {
        terms.load(history, state.shape(), state.decay());
        Variates random = history.random;
        double[] background = terms.background;
        double[] fade = terms.fade;
        double[] jump = terms.jump;
        double excitation = 0;
        int immigrants = 0;
        for (int j = 0, size = history.events.size; j < size; j++) {
            excitation *= fade[j];
            double beyond = excitation - random.uniform() * (background[j] + excitation);
            immigrants += (int) (Double.doubleToRawLongBits(beyond) >>> 63);
            excitation += jump[j];
        }
        return immigrants;
    }

    /** The same, where their times matter too. */
    private int drawImmigrants(History history, SubjectCourse course) {
        terms.load(history, state.shape(), state.decay());
        Events events = history.events;
        course.clear();
        double excitation = 0;
        int immigrants = 0;
        for (int j = 0; j < events.size; j++) {
            excitation *= terms.fade[j];
            if (excitation < history.random.uniform() * (terms.background[j] + excitation)) {
                immigrants++;
                course.add(events.time[j], events.logTime[j]);
            }
            excitation += terms.jump[j];
        }
        return immigrants;
    }
}
