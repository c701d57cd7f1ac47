package org.mixhawkes.sampler.wandering;

import org.mixhawkes.process.Levels;

/** One subject's log likelihood with the levels, the noise and the parents summed out, and its derivatives. */
final class SummedScore {
    double logLikelihood;
    double byShape;

    // In the logs of δ, of the background's scale, of the jump and of the subject's noise variance.
    double byDecay;
    double byScale;
    double byJump;
    double byNoise;

    // In the stay and the creep of the levels' law, and in the log of each level.
    double byStay;
    double byCreep;
    final double[] byLevel = new double[Levels.COUNT];

    /** In the log of the background's scale in each cell. */
    final double[] byCell;

    /** Roughly, the information on the log scale, the log jump and the log noise variance. */
    final double[][] information = new double[3][3];

    SummedScore(int cells) {
        byCell = new double[cells];
    }
}
