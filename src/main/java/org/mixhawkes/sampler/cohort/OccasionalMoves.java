package org.mixhawkes.sampler.cohort;

import java.util.function.BooleanSupplier;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;

/** Decides at the start of a sweep whether it makes the slow but sure moves. Every warm-up sweep does. */
public final class OccasionalMoves implements CohortMove, BooleanSupplier {
    private final Variates random;
    private final int oneIn;
    private boolean now;

    public OccasionalMoves(Variates random, int oneIn) {
        this.random = random;
        this.oneIn = oneIn;
    }

    @Override
    public void apply(Phase phase) {
        now = phase == Phase.WARM_UP || random.below(oneIn) == 0;
    }

    @Override
    public boolean getAsBoolean() {
        return now;
    }

    /** The move, which has no state to save, in those sweeps alone. */
    public CohortMove gate(CohortMove move) {
        return phase -> {
            if (now) {
                move.apply(phase);
            }
        };
    }
}
