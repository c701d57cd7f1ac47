package org.mixhawkes.sampler.wandering;

import java.util.List;
import java.util.function.BiConsumer;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.subject.SubjectMove;

/**
 * Draws a subject's levels and noise, and makes the moves that need them. Those must end by drawing every parent, and
 * the multipliers go into the background's exposure. The subject's events end up sorted.
 */
public final class MultipliedVisit implements SubjectMove {
    private final SummedSubjects subjects;
    private final Intensities terms;
    private final SummedLikelihood likelihood;
    private final List<SubjectMove> givenMultipliers;
    private final BiConsumer<History, Multipliers> beforeSorting;

    /** {@code beforeSorting} sees the subject while its events' parents still hold. */
    public MultipliedVisit(
            SummedSubjects subjects,
            Intensities terms,
            List<SubjectMove> givenMultipliers,
            BiConsumer<History, Multipliers> beforeSorting) {
        this.subjects = subjects;
        this.terms = terms;
        this.givenMultipliers = givenMultipliers;
        this.beforeSorting = beforeSorting;
        likelihood = new SummedLikelihood(subjects, terms);
    }

    @Override
    public void apply(History history, Phase phase) {

        Multipliers path = likelihood.draw(history);

        history.multiplied = likelihood.multiplied(history, path);
        terms.forget();
        for (SubjectMove move : givenMultipliers) {
            move.apply(history, phase);
        }
        beforeSorting.accept(history, path);
        LevelCounts counts = subjects.counts[history.index];
        counts.countImmigrants(history, path.pieces());
        history.multiplied = null;
        history.sort();
        counts.keep(subjects.mayBeCrowded(history) ? path : null);
        counts.settle(subjects.state, history.index, 0);
    }
}
