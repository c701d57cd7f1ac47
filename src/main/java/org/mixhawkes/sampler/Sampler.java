package org.mixhawkes.sampler;

import org.mixhawkes.data.Problem;

/** The sampling algorithms. */
public enum Sampler {
    TUNED;

    /** Goes up whenever a saved chain would not go on as it would have in the release that saved it. */
    public static final int STATE_VERSION = 1;

    /** A chain at a dispersed start. */
    public Chain start(Problem problem, long seed, int chainNumber) {
        State state = new State(problem, seed, chainNumber);
        Start.disperse(state);
        return new Sweep(state, TunedMoves.of(state));
    }

    public int defaultWarmup() {
        return 200;
    }
}
