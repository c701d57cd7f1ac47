package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.mixhawkes.sampler.cohort.BothParts;
import org.mixhawkes.sampler.cohort.CoefficientMove;
import org.mixhawkes.sampler.cohort.CoefficientSlice;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.cohort.CourseMove;
import org.mixhawkes.sampler.cohort.DecayRounds;
import org.mixhawkes.sampler.cohort.DecaySlice;
import org.mixhawkes.sampler.cohort.EachSubject;
import org.mixhawkes.sampler.cohort.GroupMove;
import org.mixhawkes.sampler.cohort.GroupShift;
import org.mixhawkes.sampler.cohort.ModeSearch;
import org.mixhawkes.sampler.cohort.OccasionalMoves;
import org.mixhawkes.sampler.cohort.PopulationMove;
import org.mixhawkes.sampler.cohort.PrecisionSlice;
import org.mixhawkes.sampler.cohort.ReportedDraw;
import org.mixhawkes.sampler.cohort.ShapeSlice;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.Tally;
import org.mixhawkes.sampler.subject.EffectsMove;
import org.mixhawkes.sampler.subject.FamilyMove;
import org.mixhawkes.sampler.subject.FarMove;
import org.mixhawkes.sampler.subject.GapMove;
import org.mixhawkes.sampler.subject.ParentRound;
import org.mixhawkes.sampler.subject.UnshownMove;

/** The sweep of the default sampler. */
final class TunedMoves {
    private TunedMoves() {}

    static List<CohortMove> of(State state) {
        Tally tally = new Tally(state);
        CountLikelihood background = new CountLikelihood(state.background);
        CountLikelihood offspring = new CountLikelihood(state.offspring);
        OccasionalMoves slicing = new OccasionalMoves(state.random, 16);
        CohortMove latent = latentMoves(state, tally, slicing);
        PopulationMove population = new PopulationMove(state);
        // Latent events hold a draw back, so it should overshoot. With none, that would only slow the tails.
        double untracked = Math.min(0.85, state.untrackedShare() + state.unshownShare());
        double hidden = Math.min(0.85, untracked + (state.hasCountedEvents() ? 0.5 : 0));
        List<CohortMove> ofBackground = new ArrayList<>();
        state.courses.ifPresent(courses -> ofBackground.add(new CourseMove(state, courses, tally, slicing)));
        ofBackground.addAll(regressionMoves(
                state.background,
                background,
                Optional.of(slicing.gate(new ShapeSlice(state, tally, background))),
                untracked));
        return List.of(
                slicing,
                new ReportedDraw(state),
                latent,
                new BothParts(
                        state.crew,
                        ofBackground,
                        regressionMoves(
                                state.offspring,
                                offspring,
                                Optional.of(slicing.gate(new DecaySlice(state, tally, offspring, tally::lags))),
                                hidden)),
                population,
                new DecayRounds(state, List.of(latent, population), List.of(gapMoves(state), population)),
                new ModeSearch(state, population));
    }

    /** The moves of the subjects' own variables, which leave the population parameters be, and each event with a parent. */
    static List<CohortMove> givenParameters(State state) {
        return List.of(
                phase -> state.sort(),
                latentMoves(state, new Tally(state), () -> true),
                effectsGivenParameters(state.background),
                effectsGivenParameters(state.offspring));
    }

    private static CohortMove latentMoves(State state, Tally tally, BooleanSupplier parentsWanted) {
        return new EachSubject(
                state,
                terms -> List.of(
                        new FarMove(state, terms),
                        new FamilyMove(state, terms),
                        new GapMove(state, terms, GapMove.Policy.EXACT),
                        new UnshownMove(state, terms),
                        new EffectsMove(state, terms),
                        new ParentRound(state, terms, tally, parentsWanted)));
    }

    private static CohortMove gapMoves(State state) {
        return new EachSubject(
                state,
                terms -> List.of(
                        new FamilyMove(state, terms),
                        new GapMove(state, terms, GapMove.Policy.EXACT),
                        new UnshownMove(state, terms),
                        new EffectsMove(state, terms)));
    }

    /** The effects are integrated out of these moves, so they are drawn last. */
    static List<CohortMove> regressionMoves(
            PartState part, CountLikelihood likelihood, Optional<CohortMove> kernelSlice, double reflected) {
        List<CohortMove> moves = new ArrayList<>();
        if (part.kernelPrior.isFree()) {
            kernelSlice.ifPresent(moves::add);
        }
        if (part.precisionPrior.isFree()) {
            moves.add(new PrecisionSlice(part, likelihood, reflected));
        }
        if (part.design.free.length > 0) {
            moves.add(new CoefficientMove(part, likelihood));
            moves.add(new CoefficientSlice(part, likelihood));
        }
        for (int index = 0; index < part.groupings.size(); index++) {
            moves.add(new GroupMove(part, likelihood, index));
        }
        moves.add(new GroupShift(part));
        moves.add(phase -> likelihood.drawEffects());
        return moves;
    }

    /** Draws the effect of any group that the fit did not have, and then the subjects' effects. */
    static CohortMove effectsGivenParameters(PartState part) {
        CountLikelihood likelihood = new CountLikelihood(part);
        List<GroupMove> groups = IntStream.range(0, part.groupings.size())
                .mapToObj(index -> new GroupMove(part, likelihood, index))
                .toList();
        return phase -> {
            groups.forEach(GroupMove::applyToNewLevels);
            likelihood.drawEffects();
        };
    }
}
