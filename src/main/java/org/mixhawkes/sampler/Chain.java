package org.mixhawkes.sampler;

import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;

/**
 * One Markov chain, whose draws follow from its problem, seed and number alone. One thread at a time may use it. An
 * interrupt ends a sweep with a {@code CancellationException}, after which the chain is not fit for use or for saving.
 */
public interface Chain {
    /** A sweep that may adapt, and so need not leave the posterior invariant. */
    void warmUp();

    void sweep();

    Parameters parameters();

    Effects effects(int subject);

    /** The offspring intensity at the end of the subject's follow-up. */
    double finalExcitation(int subject);

    /** Saves or restores all that a chain of the same problem and sampler needs to go on to the same draws. */
    void transfer(StateTransfer saved);
}
