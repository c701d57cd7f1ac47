package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.History;

/** A move of one subject's variables. It starts from rates that are up to date, and leaves them so. */
public interface SubjectMove {
    void apply(History history, Phase phase);
}
