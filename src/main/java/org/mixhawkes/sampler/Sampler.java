package org.mixhawkes.sampler;

import org.mixhawkes.data.Problem;

/** The sampling algorithms. */
public enum Sampler {
    TUNED,
    /** The algorithm of Kanaster, Silva, Müller, Pellinen and Juarez-Colunga, as a baseline. */
    GIBBS;

    /** Goes up whenever a saved chain would not go on as it would have in the release that saved it. */
    public static final int STATE_VERSION = 1;

    /** A chain at a dispersed start. */
    public Chain start(Problem problem, long seed, int chainNumber) {
        if (this == GIBBS) {
            GibbsScope.check(problem);
        }
        State state = new State(problem, seed, chainNumber);
        Start.disperse(state);
        return new Sweep(state, this == GIBBS ? GibbsMoves.of(state, problem) : TunedMoves.of(state));
    }

    public int defaultWarmup() {
        return this == GIBBS ? 2000 : 200;
    }
}
