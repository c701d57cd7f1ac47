package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.List;

/** The sweep of the default sampler. */
final class TunedMoves {
    private TunedMoves() {}

    static List<CohortMove> of(State state) {
        Intensities terms = new Intensities();
        Tally tally = new Tally(state);
        List<CohortMove> moves = new ArrayList<>();
        moves.add(latentMoves(state, terms, tally));

        CountLikelihood background = new CountLikelihood(state.background);
        CountLikelihood offspring = new CountLikelihood(state.offspring);
        if (state.background.kernelPrior.isFree()) {
            moves.add(seldom(state, new ShapeSlice(state, tally, background)));
        }
        if (state.offspring.kernelPrior.isFree()) {
            moves.add(seldom(state, new DecaySlice(state, tally, offspring)));
        }
        addRegression(moves, state, state.background, background);
        addRegression(moves, state, state.offspring, offspring);
        moves.add(eachSubject(state, new FamilyMove(state, new Reach())));
        moves.add(new PopulationMove(state, terms));
        return moves;
    }

    /** The moves of the subjects' own variables, which leave the population parameters be. */
    static List<CohortMove> givenParameters(State state) {
        List<CohortMove> moves = new ArrayList<>();
        moves.add(latentMoves(state, new Intensities(), new Tally(state)));
        addEffects(moves, state, state.background, new CountLikelihood(state.background));
        addEffects(moves, state, state.offspring, new CountLikelihood(state.offspring));
        moves.add(eachSubject(state, new FamilyMove(state, new Reach())));
        moves.add(phase -> state.settle());
        return moves;
    }

    private static CohortMove latentMoves(State state, Intensities terms, Tally tally) {
        EffectsMove effects = new EffectsMove(state, terms);
        return eachSubject(
                state,
                effects,
                new GapMove(state, terms, GapMove.Policy.EXACT),
                effects,
                new ParentMove(state, terms),
                new FamilyShift(state, new Reach()),
                new BinMove(state, BinMove.Proposal.TILTED),
                (history, phase) -> tally.count(history));
    }

    static CohortMove eachSubject(State state, SubjectMove... moves) {
        return phase -> {
            for (History history : state.histories) {
                State.checkInterrupt();
                state.setRates(history);
                for (SubjectMove move : moves) {
                    move.apply(history, phase);
                }
            }
        };
    }

    /** The effects are integrated out of these moves and of the two slices before them, so they are drawn last. */
    private static void addRegression(List<CohortMove> moves, State state, Part part, CountLikelihood likelihood) {
        if (part.precisionPrior.isFree()) {
            moves.add(new PrecisionSlice(part, likelihood, state.random));
        }
        if (part.design.free.length > 0) {
            moves.add(new CoefficientMove(part, likelihood, state.random));
            moves.add(new CoefficientSlice(part, likelihood, state.random));
        }

        addEffects(moves, state, part, likelihood);
    }

    private static void addEffects(List<CohortMove> moves, State state, Part part, CountLikelihood likelihood) {
        if (part.hasEffect) {
            moves.add(phase -> {
                likelihood.at(part.coefficients);
                likelihood.drawEffects(state.histories);
            });
        }
    }

    private static CohortMove seldom(State state, CohortMove move) {
        return phase -> {
            if (phase == Phase.WARM_UP || state.random.below(8) == 0) {
                move.apply(phase);
            }
        };
    }
}
