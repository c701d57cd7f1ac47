package org.mixhawkes.sampler.cohort;

import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;

/** A move of population variables. */
public interface CohortMove {
    void apply(Phase phase);

    /** Saves or restores what the warm-up has taught the move. */
    default void transfer(StateTransfer saved) {}
}
