package org.mixhawkes.sampler.gibbs;

import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.data.Problem;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.cohort.EachSubject;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.Tally;
import org.mixhawkes.sampler.subject.BinMove;
import org.mixhawkes.sampler.subject.GapMove;
import org.mixhawkes.sampler.subject.ParentMove;

/** The sweep of the published algorithm, in the paper's order. */
public final class GibbsMoves {
    private GibbsMoves() {}

    public static List<CohortMove> of(State state, Problem problem) {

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
