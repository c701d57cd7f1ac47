package org.mixhawkes.sampler.wandering;

import java.util.List;
import java.util.function.BiConsumer;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.WanderingState;
import org.mixhawkes.sampler.subject.Families;
import org.mixhawkes.sampler.subject.SubjectMove;

/**
 * Draws a subject's levels and noise, and makes the moves that need them. Those must end by drawing every parent, and
 * the multipliers go into the background's exposure. The subject's events end up sorted.
 */
public final class MultipliedVisit implements SubjectMove {
    private final SummedSubjects subjects;
    private final Intensities terms;
    private final SummedLikelihood likelihood;
    private final RhythmMove rhythm;
    private final Families families = new Families();
    private final Events updated = new Events();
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
        rhythm = new RhythmMove(subjects.state.wandering);
    }

    @Override
    public void apply(History history, Phase phase) {

        WanderingState wandering = subjects.state.wandering;
        Multipliers path = likelihood.draw(history);

        history.multiplied = likelihood.masses.multiplied(history, path, wandering.rhythmFactors(history.index));
        FarFamilies far = subjects.far[history.index];
        far.restore(subjects.state, families, updated);
        terms.forget();
        for (SubjectMove move : givenMultipliers) {
            move.apply(history, phase);
        }
        if (wandering.grid.hasRhythm()) {
            likelihood.loadMasses(history);
            rhythm.apply(history, path, likelihood.masses.mass, phase);
        }
        beforeSorting.accept(history, path);
        LevelCounts counts = subjects.counts[history.index];
        likelihood.masses.addExposures(history, path, wandering.rhythmFactors(history.index), counts);
        counts.countImmigrants(history, path.pieces());
        history.multiplied = null;
        if (phase == Phase.WARM_UP) {
            far.learnMargin(subjects.state);
        }
        far.labelAndSort();
        counts.keep(subjects.mayBeCrowded(history) ? path : null);
        counts.settle(subjects.state, history.index, 0);
    }
}
