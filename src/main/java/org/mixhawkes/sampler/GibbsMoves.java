package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.data.Problem;

/** The sweep of the published algorithm, in the paper's order. */
final class GibbsMoves {
    private GibbsMoves() {}

    static List<CohortMove> of(State state, Problem problem) {

        Tally tally = new Tally(state);
        GibbsEffects background = new GibbsEffects(state, state.background);
        GibbsEffects offspring = new GibbsEffects(state, state.offspring);
        GibbsKernels kernels = new GibbsKernels(state, tally);
        List<CohortMove> moves = new ArrayList<>();
        moves.add(new EachSubject(
                state, terms -> List.of(new ParentMove(state, terms), (history, phase) -> tally.count(history))));
        moves.add(phase -> {
            background.drawEffects();
            offspring.drawEffects();
            kernels.drawShape();
            kernels.drawDecay();
            background.drawPrecision();
            offspring.drawPrecision();
        });
        moves.add(new GibbsCoefficients(state.background, problem.background(), state.random));
        problem.offspring()
                .ifPresent(part -> moves.add(new GibbsCoefficients(state.offspring, part.regression(), state.random)));
        moves.add(new EachSubject(
                state,
                terms -> List.of(
                        new BinMove(state, BinMove.Proposal.UNIFORM),
                        (history, phase) -> history.sort(),
                        new GapMove(state, terms, GapMove.Policy.PUBLISHED))));
        return moves;
    }
}
