package org.mixhawkes.sampler;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Where the mean lag is well below a bin, the latent times hold δ far tighter than the counts do, and δ alone is slow.
 * If the warm-up ends in that state, every sweep repeats the moves that matter to δ and leaves the regressions out.
 */
final class ShortLagRounds implements CohortMove {
    private static final int ROUNDS = 2;

    private final State state;
    private final List<CohortMove> moves;
    private boolean needed;

    /** The moves are those of the sweep itself, which saves them. */
    ShortLagRounds(State state, List<CohortMove> moves) {
        this.state = state;
        this.moves = moves;
    }

    @Override
    public void apply(Phase phase) {
        if (phase == Phase.WARM_UP) {
            double balance = 0;
            for (History history : state.histories) {
                balance += FamilyShift.suits(history, state) ? history.events.size : -history.events.size;
            }
            needed = state.offspring.kernelPrior.isFree() && balance > 0;
        }
        for (int k = 0; needed && k < ROUNDS * moves.size(); k++) {
            moves.get(k % moves.size()).apply(phase);
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeBoolean(needed);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        needed = in.readBoolean();
    }
}
