package org.mixhawkes.sampler;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.sampler.cohort.BothParts;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.cohort.DecaySlice;
import org.mixhawkes.sampler.cohort.EachSubject;
import org.mixhawkes.sampler.cohort.OccasionalMoves;
import org.mixhawkes.sampler.cohort.ReportedDraw;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.Tally;
import org.mixhawkes.sampler.subject.FamilyMove;
import org.mixhawkes.sampler.subject.GapMove;
import org.mixhawkes.sampler.subject.ParentRound;
import org.mixhawkes.sampler.subject.UnshownMove;
import org.mixhawkes.sampler.wandering.LevelShiftMove;
import org.mixhawkes.sampler.wandering.MultipliedVisit;
import org.mixhawkes.sampler.wandering.NoiseLawSlice;
import org.mixhawkes.sampler.wandering.RhythmStrengthMove;
import org.mixhawkes.sampler.wandering.SummedEffectsMove;
import org.mixhawkes.sampler.wandering.SummedPopulationMove;
import org.mixhawkes.sampler.wandering.SummedSubjects;

/**
 * The sweep of the default sampler where the background wanders. What a move has summed out is drawn again before any
 * move depends on it.
 */
final class WanderingMoves {
    private WanderingMoves() {}

    static List<CohortMove> of(State state) {
        SummedSubjects subjects = new SummedSubjects(state, state.wandering.cell);
        Tally tally = new Tally(state);
        CountLikelihood offspring = new CountLikelihood(state.offspring);
        OccasionalMoves slicing = new OccasionalMoves(state.random, 4);
        double[] lags = new double[state.histories.length];
        CohortMove visits =
                visits(state, subjects, tally, (history, path) -> lags[history.index] = Tally.addLags(history, 0));
        CohortMove decay = slicing.gate(new DecaySlice(state, tally, offspring, () -> StatUtils.sum(lags)));
        return List.of(
                slicing,
                new ReportedDraw(state),
                new SummedEffectsMove(subjects),
                new SummedPopulationMove(subjects),
                new RhythmStrengthMove(subjects),
                new NoiseLawSlice(state),
                visits,
                new LevelShiftMove(subjects),
                new BothParts(
                        state.crew,
                        TunedMoves.regressionMoves(
                                state.background, new CountLikelihood(state.background), Optional.empty(), 0.5),
                        TunedMoves.regressionMoves(state.offspring, offspring, Optional.of(decay), 0.7)));
    }

    /** The moves of the subjects' own variables. Each draw of a subject's multipliers goes to {@code drawn}. */
    static List<CohortMove> givenParameters(State state, Consumer<Multipliers> drawn) {
        SummedSubjects subjects = new SummedSubjects(state);
        return List.of(
                new SummedEffectsMove(subjects),
                visits(state, subjects, new Tally(state), (history, path) -> drawn.accept(path)),
                TunedMoves.effectsGivenParameters(state.background),
                TunedMoves.effectsGivenParameters(state.offspring));
    }

    private static CohortMove visits(
            State state, SummedSubjects subjects, Tally tally, BiConsumer<History, Multipliers> beforeSorting) {

        return new EachSubject(
                state,
                terms -> List.of(new MultipliedVisit(
                        subjects,
                        terms,
                        List.of(
                                new FamilyMove(state, terms),
                                new GapMove(state, terms, GapMove.Policy.EXACT),
                                new UnshownMove(state, terms),
                                new ParentRound(state, terms, tally, () -> true)),
                        beforeSorting)));
    }
}
