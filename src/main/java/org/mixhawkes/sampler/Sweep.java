package org.mixhawkes.sampler;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.mixhawkes.numerics.Phase;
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
    public void save(DataOutput out) throws IOException {
        state.save(out);
        for (CohortMove move : moves) {
            move.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        state.restore(in);
        for (CohortMove move : moves) {
            move.restore(in);
        }
    }
}
