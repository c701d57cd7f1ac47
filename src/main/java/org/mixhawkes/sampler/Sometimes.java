package org.mixhawkes.sampler;

import java.util.function.BooleanSupplier;
import org.mixhawkes.process.Variates;

/** Decides at the start of a sweep whether it makes the slow but sure moves. Every warm-up sweep does. */
final class Sometimes implements CohortMove, BooleanSupplier {
    private final Variates random;
    private final int oneIn;
    private boolean now;

    Sometimes(Variates random, int oneIn) {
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
    CohortMove gate(CohortMove move) {
        return phase -> {
            if (now) {
                move.apply(phase);
            }
        };
    }
}
