package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.List;

/** The sweep of the default sampler. */
final class TunedMoves {
    private TunedMoves() {}

    static List<CohortMove> of(State state) {
        Tally tally = new Tally(state);
        CountLikelihood background = new CountLikelihood(state.background);
        CountLikelihood offspring = new CountLikelihood(state.offspring);
        CohortMove latent = latentMoves(state, tally);
        CohortMove families = familyMove(state);
        CohortMove population = new PopulationMove(state);
        return List.of(
                latent,
                new BothParts(
                        state.crew,
                        regressionMoves(state.background, background, new ShapeSlice(state, tally, background)),
                        regressionMoves(state.offspring, offspring, new DecaySlice(state, tally, offspring))),
                families,
                population,
                new ShortLagRounds(state, List.of(latent, families, population)));
    }

    /** The moves of the subjects' own variables, which leave the population parameters be. */
    static List<CohortMove> givenParameters(State state) {
        CountLikelihood background = new CountLikelihood(state.background);
        CountLikelihood offspring = new CountLikelihood(state.offspring);
        return List.of(
                latentMoves(state, new Tally(state)),
                phase -> background.drawEffects(),
                phase -> offspring.drawEffects(),
                familyMove(state),
                phase -> state.sort());
    }

    private static CohortMove latentMoves(State state, Tally tally) {
        return new EachSubject(
                state,
                terms -> List.of(
                        new GapMove(state, terms, GapMove.Policy.EXACT),
                        new EffectsMove(state, terms),
                        new ParentMove(state, terms),
                        new FamilyShift(state),
                        new BinMove(state, BinMove.Proposal.TILTED),
                        (history, phase) -> tally.count(history)));
    }

    private static CohortMove familyMove(State state) {
        return new EachSubject(state, terms -> List.of(new FamilyMove(state)));
    }

    /** The effects are integrated out of these moves, so they are drawn last. */
    private static List<CohortMove> regressionMoves(Part part, CountLikelihood likelihood, CohortMove kernelSlice) {
        List<CohortMove> moves = new ArrayList<>();
        if (part.kernelPrior.isFree()) {
            moves.add(phase -> {
                if (phase == Phase.WARM_UP || part.random.below(8) == 0) {
                    kernelSlice.apply(phase);
                }
            });
        }
        if (part.precisionPrior.isFree()) {
            moves.add(new PrecisionSlice(part, likelihood));
        }
        if (part.design.free.length > 0) {
            moves.add(new CoefficientMove(part, likelihood));
            moves.add(new CoefficientSlice(part, likelihood));
        }
        moves.add(phase -> likelihood.drawEffects());
        return moves;
    }
}
