package org.mixhawkes.sampler;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A move of population variables. */
interface CohortMove {
    void apply(Phase phase);

    /** Writes what the warm-up has taught the move. */
    default void save(DataOutput out) throws IOException {}

    default void restore(DataInput in) throws IOException {}
}
