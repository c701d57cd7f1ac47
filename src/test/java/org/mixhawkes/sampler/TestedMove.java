package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.sampler.cohort.CoefficientMove;
import org.mixhawkes.sampler.cohort.CoefficientSlice;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.cohort.DecaySlice;
import org.mixhawkes.sampler.cohort.EachSubject;
import org.mixhawkes.sampler.cohort.GroupMove;
import org.mixhawkes.sampler.cohort.GroupShift;
import org.mixhawkes.sampler.cohort.PopulationMove;
import org.mixhawkes.sampler.cohort.PrecisionSlice;
import org.mixhawkes.sampler.cohort.ReportedDraw;
import org.mixhawkes.sampler.cohort.ShapeSlice;
import org.mixhawkes.sampler.gibbs.GibbsMoves;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.Tally;
import org.mixhawkes.sampler.subject.BinMove;
import org.mixhawkes.sampler.subject.EffectsMove;
import org.mixhawkes.sampler.subject.FamilyMove;
import org.mixhawkes.sampler.subject.FamilyShift;
import org.mixhawkes.sampler.subject.FarMove;
import org.mixhawkes.sampler.subject.FarZones;
import org.mixhawkes.sampler.subject.GapMove;
import org.mixhawkes.sampler.subject.ParentMove;
import org.mixhawkes.sampler.subject.ParentRound;
import org.mixhawkes.sampler.subject.SubjectMove;
import org.mixhawkes.sampler.subject.UnshownMove;
import org.mixhawkes.sampler.wandering.LevelShiftMove;
import org.mixhawkes.sampler.wandering.MultipliedVisit;
import org.mixhawkes.sampler.wandering.NoiseLawSlice;
import org.mixhawkes.sampler.wandering.RhythmStrengthMove;
import org.mixhawkes.sampler.wandering.SummedEffectsMove;
import org.mixhawkes.sampler.wandering.SummedPopulationMove;
import org.mixhawkes.sampler.wandering.SummedSubjects;

/** Each move alone, with the exact draws that it needs before and after it. */
enum TestedMove {
    EFFECTS,
    GAPS,
    /** The events that a diary does not show, and the chance that one is reported. */
    UNSHOWN,
    BINS,
    UNIFORM_BINS,
    FAMILY_SHIFT,
    FAMILIES,
    FAR,
    /** With margins so narrow that families often outlive their gaps. */
    FAR_NARROW,
    /** The Gamma draws, from counts that were mostly drawn without parents. */
    COUNTS,
    GAMMA_EFFECTS,
    COEFFICIENTS,
    COEFFICIENT_SLICE,
    GROUP_EFFECTS,
    GROUP_SHIFT,
    PRECISION_SLICE,
    SHAPE_SLICE,
    DECAY_SLICE,
    POPULATION,
    /** The draw of a wandering background's multipliers, and the moves given them. */
    MULTIPLIERS,
    SUMMED_EFFECTS,
    SUMMED_POPULATION,
    LEVEL_SHIFT,
    RHYTHM_STRENGTH,
    NOISE_LAW,
    /** The published steps, all together. */
    GIBBS;

    List<CohortMove> of(State state, Problem problem) {
        return switch (this) {
            case EFFECTS -> List.of(new EachSubject(state, terms -> List.of(new EffectsMove(state, terms))));
            case GAPS ->
                List.of(new EachSubject(state, terms -> List.of(new GapMove(state, terms, GapMove.Policy.EXACT))));
            case UNSHOWN ->
                List.of(
                        new ReportedDraw(state),
                        new EachSubject(state, terms -> List.of(new UnshownMove(state, terms))));
            case BINS -> afterParents(state, new BinMove(state, BinMove.Proposal.TILTED));
            case UNIFORM_BINS -> afterParents(state, new BinMove(state, BinMove.Proposal.UNIFORM));
            case FAMILY_SHIFT -> afterParents(state, new FamilyShift(state));
            case FAMILIES -> List.of(new EachSubject(state, terms -> List.of(new FamilyMove(state, terms))));
            case FAR -> List.of(new EachSubject(state, terms -> List.of(new FarMove(state, terms))));
            case FAR_NARROW ->
                List.of(new EachSubject(state, terms -> List.of(new FarMove(state, terms, new FarZones(0.1)))));
            case POPULATION -> List.of(new PopulationMove(state));
            case MULTIPLIERS, SUMMED_EFFECTS, SUMMED_POPULATION, LEVEL_SHIFT, RHYTHM_STRENGTH -> summed(state);
            case NOISE_LAW -> List.of(new NoiseLawSlice(state));
            case GIBBS -> GibbsMoves.of(state, problem);
            default -> givenParents(state);
        };
    }

    /** Each of these needs the labels and scores that the move of the effects leaves. Far families often outlive so narrow a margin. */
    private List<CohortMove> summed(State state) {
        if (this == MULTIPLIERS) {
            return WanderingMoves.givenParameters(state, path -> {});
        }
        Tally tally = new Tally(state);
        SummedSubjects subjects = new SummedSubjects(state, 0.1);
        CohortMove redraw = new EachSubject(
                state,
                terms -> List.of(new MultipliedVisit(
                        subjects,
                        terms,
                        List.of(new ParentMove(state, terms), (each, phase) -> tally.count(each)),
                        (history, path) -> {})));
        CohortMove effects = new SummedEffectsMove(subjects);
        if (this == LEVEL_SHIFT) {
            return List.of(
                    effects,
                    redraw,
                    new LevelShiftMove(subjects),
                    phase -> new CountLikelihood(state.background).drawEffects());
        }
        return this == SUMMED_EFFECTS
                ? List.of(effects, redraw)
                : List.of(
                        effects,
                        this == RHYTHM_STRENGTH ? new RhythmStrengthMove(subjects) : new SummedPopulationMove(subjects),
                        redraw);
    }

    private static List<CohortMove> afterParents(State state, SubjectMove move) {
        return List.of(
                new EachSubject(state, terms -> List.of(new ParentMove(state, terms), move)), phase -> state.sort());
    }

    private List<CohortMove> givenParents(State state) {
        Tally tally = new Tally(state);
        List<CohortMove> moves = new ArrayList<>();
        moves.add(new EachSubject(
                state,
                terms -> this == COUNTS
                        ? List.of(new ParentRound(state, terms, tally, () -> false))
                        : List.of(new ParentMove(state, terms), (each, phase) -> tally.count(each))));
        for (PartState part : List.of(state.background, state.offspring)) {
            CountLikelihood likelihood = new CountLikelihood(part);
            if (this == COEFFICIENTS) {
                moves.add(new CoefficientMove(part, likelihood));
            } else if (this == COEFFICIENT_SLICE) {
                moves.add(new CoefficientSlice(part, likelihood));
            } else if (this == GROUP_EFFECTS) {
                IntStream.range(0, part.groupings.size())
                        .forEach(index -> moves.add(new GroupMove(part, likelihood, index)));
            } else if (this == GROUP_SHIFT) {
                moves.add(new GroupShift(part));
            } else if (this == PRECISION_SLICE) {
                moves.add(new PrecisionSlice(part, likelihood, 0.7));
            } else if (this == SHAPE_SLICE && part == state.background) {
                moves.add(new ShapeSlice(state, tally, likelihood));
            } else if (this == DECAY_SLICE && part == state.offspring) {
                moves.add(new DecaySlice(state, tally, likelihood, tally::lags));
            }
            moves.add(phase -> likelihood.drawEffects());
        }
        moves.add(phase -> state.sort());
        return moves;
    }
}
