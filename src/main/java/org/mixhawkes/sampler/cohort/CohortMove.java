package org.mixhawkes.sampler.cohort;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mixhawkes.numerics.Phase;

/** A move of population variables. */
public interface CohortMove {
    void apply(Phase phase);

    /** Writes what the warm-up has taught the move. */
    default void save(DataOutput out) throws IOException {}

    default void restore(DataInput in) throws IOException {}
}
