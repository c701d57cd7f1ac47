package org.mixhawkes.sampler;

import java.util.List;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.threads.Threads;

/** A chain that applies a list of moves to a state, in order. */
record Sweep(State state, List<CohortMove> moves) implements Chain {
    @Override
    public void warmUp() {
        apply(Phase.WARM_UP);
    }

    @Override
    public void sweep() {
        apply(Phase.SAMPLING);
    }

    private void apply(Phase phase) {
        for (int k = 0; k < moves.size(); k++) {
            Threads.checkInterrupt();
            moves.get(k).apply(phase);
        }
    }

    @Override
    public Parameters parameters() {
        return state.parameters();
    }

    @Override
    public Effects effects(int subject) {
        return state.effects(subject);
    }

    @Override
    public double finalExcitation(int subject) {
        return state.finalExcitation(subject);
    }

    @Override
    public void transfer(StateTransfer saved) {
        state.transfer(saved);
        moves.forEach(move -> move.transfer(saved));
    }
}
