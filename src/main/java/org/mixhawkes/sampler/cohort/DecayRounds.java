package org.mixhawkes.sampler.cohort;

import java.util.List;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.subject.FamilyShift;

/**
 * Where the mean lag is well below a bin, or most of the time is untracked, the latent events hold δ far tighter than
 * the counts do, and δ is much the slowest parameter. Every sweep then repeats the moves that matter to δ.
 */
public final class DecayRounds implements CohortMove {
    private static final int SHORT_LAG_ROUNDS = 2;

    private static final double MOSTLY = 0.65;

    private final State state;
    private final List<CohortMove> forShortLags;
    private final List<CohortMove> forGaps;
    private final boolean mostlyUntracked;

    /** As the warm-up ended. */
    private boolean shortLags;

    /** The moves have no state, or else are the sweep's own, which saves them. */
    public DecayRounds(State state, List<CohortMove> forShortLags, List<CohortMove> forGaps) {
        this.state = state;
        this.forShortLags = forShortLags;
        this.forGaps = forGaps;
        mostlyUntracked = state.offspring.kernelPrior.isFree() && state.untrackedShare() > MOSTLY;
    }

    @Override
    public void apply(Phase phase) {
        if (phase == Phase.WARM_UP) {
            double balance = 0;
            for (History history : state.histories) {
                balance += FamilyShift.suits(history, state) ? history.events.size : -history.events.size;
            }
            shortLags = state.offspring.kernelPrior.isFree() && balance > 0;
        }
        List<CohortMove> moves = shortLags ? forShortLags : forGaps;
        int rounds = shortLags ? SHORT_LAG_ROUNDS : mostlyUntracked ? 1 : 0;
        for (int k = 0; k < rounds * moves.size(); k++) {
            moves.get(k % moves.size()).apply(phase);
        }
    }

    @Override
    public void transfer(StateTransfer saved) {
        shortLags = saved.of((byte) (shortLags ? 1 : 0)) != 0;
    }
}
