package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.data.Problem;

/** Each move alone, with the exact draws that it needs before and after it. */
enum TestedMove {
    EFFECTS,
    GAPS,
    BINS,
    UNIFORM_BINS,
    FAMILY_SHIFT,
    FAMILIES,
    GAMMA_EFFECTS,
    COEFFICIENTS,
    COEFFICIENT_SLICE,
    PRECISION_SLICE,
    SHAPE_SLICE,
    DECAY_SLICE,
    POPULATION,
    /** The published steps, all together. */
    GIBBS;

    List<CohortMove> of(State state, Problem problem) {
        Intensities terms = new Intensities();
        return switch (this) {
            case EFFECTS -> List.of(TunedMoves.eachSubject(state, new EffectsMove(state, terms)));
            case GAPS -> List.of(TunedMoves.eachSubject(state, new GapMove(state, terms, GapMove.Policy.EXACT)));
            case BINS -> afterParents(state, new BinMove(state, BinMove.Proposal.TILTED));
            case UNIFORM_BINS -> afterParents(state, new BinMove(state, BinMove.Proposal.UNIFORM));
            case FAMILY_SHIFT -> afterParents(state, new FamilyShift(state, new Reach()));
            case FAMILIES -> afterParents(state, new FamilyMove(state, new Reach()));
            case POPULATION -> List.of(new PopulationMove(state, terms));
            case GIBBS -> GibbsMoves.of(state, problem);
            default -> givenParents(state, terms);
        };
    }

    private static List<CohortMove> afterParents(State state, SubjectMove move) {
        return List.of(
                TunedMoves.eachSubject(state, new ParentMove(state, new Intensities()), move), phase -> state.settle());
    }

    private List<CohortMove> givenParents(State state, Intensities terms) {
        Tally tally = new Tally(state);
        List<CohortMove> moves = new ArrayList<>();
        moves.add(TunedMoves.eachSubject(state, new ParentMove(state, terms), (each, phase) -> tally.count(each)));
        for (Part part : List.of(state.background, state.offspring)) {
            CountLikelihood likelihood = new CountLikelihood(part);
            if (this == COEFFICIENTS) {
                moves.add(new CoefficientMove(part, likelihood, state.random));
            } else if (this == COEFFICIENT_SLICE) {
                moves.add(new CoefficientSlice(part, likelihood, state.random));
            } else if (this == PRECISION_SLICE) {
                moves.add(new PrecisionSlice(part, likelihood, state.random));
            } else if (this == SHAPE_SLICE && part == state.background) {
                moves.add(new ShapeSlice(state, tally, likelihood));
            } else if (this == DECAY_SLICE && part == state.offspring) {
                moves.add(new DecaySlice(state, tally, likelihood));
            }
            if (part.hasEffect) {
                moves.add(phase -> {
                    likelihood.at(part.coefficients);
                    likelihood.drawEffects(state.histories);
                });
            }
        }
        moves.add(phase -> state.settle());
        return moves;
    }
}
