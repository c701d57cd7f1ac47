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

    // In the logs of the stay and the creep of the levels' law, and of each level.
    double byStay;
    double byCreep;
    final double[] byLevel = new double[Levels.COUNT];

    /** In the log of the background's scale in each cell. */
    final double[] byCell;

    /** A draw of each cell's level, at the values that were scored. */
    final int[] levels;

    /** Roughly, the information on the log scale, the log jump and the log noise variance: a lower triangle. */
    final double[][] information = new double[3][3];

    SummedScore(int cells) {
        byCell = new double[cells];
        levels = new int[cells];
    }

    /** Adds one cell's derivatives in the three logs that are a subject's own. */
    void add(int cell, double scale, double jump, double noise) {
        byCell[cell] = scale;
        byScale += scale;
        byJump += jump;
        byNoise += noise;
        information[0][0] += scale * scale;
        information[1][0] += jump * scale;
        information[1][1] += jump * jump;
        information[2][0] += noise * scale;
        information[2][1] += noise * jump;
        information[2][2] += noise * noise;
    }
}
