package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Levels;

/**
 * Sums over the paths of a subject's level, by the forward–backward algorithm. The transition is tridiagonal plus rank
 * one, so a cell costs no more than its number of levels. The steps are written out for the ten levels, which the JIT
 * would not unroll.
 */
final class LevelFilter {
    private static final int K = Levels.COUNT;

    /** After {@link #smooth}, by cell and then by level: its probability given the whole diary. */
    double[] probability = new double[0];

    /** After {@link #smooth}, the derivatives of the log likelihood in the logs of the law's {@code stay} and {@code creep}. */
    double byStay;

    double byCreep;

    /** Row c + 1 is in proportion to the probabilities given the cells up to c. Row 0 is the long-run law. */
    private double[] filtered = new double[0];

    // For each row: its sum, and what it was multiplied by to keep that in range.
    private double[] sums = new double[0];
    private double[] rescaled = new double[0];

    private final double[] later = new double[K];

    // The chances of reaching each level from the one below, from itself, from the one above, and by a jump.
    private final double[] rose = new double[K];
    private final double[] kept = new double[K];
    private final double[] fell = new double[K];
    private final double[] jumped = new double[K];
    private final double[] chance = new double[K];

    /** The log likelihood, given that of each cell at each level. Without spells there is one level. */
    double forward(double[] emission, int cells, Levels law) {
        if (sums.length <= cells) {
            sums = new double[cells + 1];
            rescaled = new double[cells + 1];
            probability = new double[cells * K];
            filtered = new double[(cells + 1) * K];
        }
        double log = 0;
        if (law.size() == 1) {
            for (int cell = 0; cell < cells; cell++) {
                log += InlineMath.log(emission[cell]);
            }
            return log;
        }
        load(law);
        double sum = 1;
        for (int cell = 0; cell < cells; cell++) {
            sum = advance(emission, cell * K, sum);
            rescaled[cell + 1] = 1;
            if (!(sum > 1e-20 && sum < 1e20)) {
                log += InlineMath.log(sum);
                rescaled[cell + 1] = 1 / sum;
                for (int at = cell * K + K; at < cell * K + 2 * K; at++) {
                    filtered[at] *= rescaled[cell + 1];
                }
                sum = 1;
            }
            sums[cell + 1] = sum;
        }
        return log + InlineMath.log(sum);
    }

    private void load(Levels law) {
        double creeps = law.stay() * law.creep();
        for (int k = 0; k < K; k++) {
            chance[k] = law.chance(k);
            rose[k] = k == 0 ? 0 : creeps * law.up(k - 1);
            kept[k] = law.stay() - creeps * (law.up(k) + law.down(k));
            fell[k] = k == K - 1 ? 0 : creeps * law.down(k + 1);
            jumped[k] = (1 - law.stay()) * chance[k];
            filtered[k] = chance[k];
        }
        sums[0] = 1;
    }

    private double advance(double[] e, int at, double sum) {
        double[] f = filtered;
        double f0 = f[at];
        double f1 = f[at + 1];
        double f2 = f[at + 2];
        double f3 = f[at + 3];
        double f4 = f[at + 4];
        double f5 = f[at + 5];
        double f6 = f[at + 6];
        double f7 = f[at + 7];
        double f8 = f[at + 8];
        double f9 = f[at + 9];
        double g0 = (kept[0] * f0 + fell[0] * f1 + jumped[0] * sum) * e[at];
        double g1 = (kept[1] * f1 + rose[1] * f0 + fell[1] * f2 + jumped[1] * sum) * e[at + 1];
        double g2 = (kept[2] * f2 + rose[2] * f1 + fell[2] * f3 + jumped[2] * sum) * e[at + 2];
        double g3 = (kept[3] * f3 + rose[3] * f2 + fell[3] * f4 + jumped[3] * sum) * e[at + 3];
        double g4 = (kept[4] * f4 + rose[4] * f3 + fell[4] * f5 + jumped[4] * sum) * e[at + 4];
        double g5 = (kept[5] * f5 + rose[5] * f4 + fell[5] * f6 + jumped[5] * sum) * e[at + 5];
        double g6 = (kept[6] * f6 + rose[6] * f5 + fell[6] * f7 + jumped[6] * sum) * e[at + 6];
        double g7 = (kept[7] * f7 + rose[7] * f6 + fell[7] * f8 + jumped[7] * sum) * e[at + 7];
        double g8 = (kept[8] * f8 + rose[8] * f7 + fell[8] * f9 + jumped[8] * sum) * e[at + 8];
        double g9 = (kept[9] * f9 + rose[9] * f8 + jumped[9] * sum) * e[at + 9];
        f[at + 10] = g0;
        f[at + 11] = g1;
        f[at + 12] = g2;
        f[at + 13] = g3;
        f[at + 14] = g4;
        f[at + 15] = g5;
        f[at + 16] = g6;
        f[at + 17] = g7;
        f[at + 18] = g8;
        f[at + 19] = g9;
        return ((g0 + g1) + (g2 + g3)) + ((g4 + g5) + (g6 + g7)) + (g8 + g9);
    }

    /** Follows {@link #forward}, with the same arguments. */
    void smooth(double[] emission, int cells, Levels law) {
        byStay = 0;
        byCreep = 0;
        if (law.size() == 1) {
            Arrays.fill(probability, 0, cells, 1);
            return;
        }
        Arrays.fill(later, 1 / sums[cells]);
        for (int cell = cells - 1; cell >= 0; cell--) {
            retreat(emission, cell, law.stay());
        }
    }

    /** {@link #later} is scaled so that its product with a row of {@link #filtered} sums to 1. */
    private void retreat(double[] e, int cell, double stay) {
        int at = cell * K;
        double[] f = filtered;
        double[] b = later;
        double w0 = settle(e, at, 0);
        double w1 = settle(e, at, 1);
        double w2 = settle(e, at, 2);
        double w3 = settle(e, at, 3);
        double w4 = settle(e, at, 4);
        double w5 = settle(e, at, 5);
        double w6 = settle(e, at, 6);
        double w7 = settle(e, at, 7);
        double w8 = settle(e, at, 8);
        double w9 = settle(e, at, 9);
        double redrawn = ((chance[0] * w0 + chance[1] * w1) + (chance[2] * w2 + chance[3] * w3))
                + ((chance[4] * w4 + chance[5] * w5) + (chance[6] * w6 + chance[7] * w7))
                + (chance[8] * w8 + chance[9] * w9);
        double unmoved = ((f[at] * w0 + f[at + 1] * w1) + (f[at + 2] * w2 + f[at + 3] * w3))
                + ((f[at + 4] * w4 + f[at + 5] * w5) + (f[at + 6] * w6 + f[at + 7] * w7))
                + (f[at + 8] * w8 + f[at + 9] * w9);
        double scale = rescaled[cell + 1];
        double jump = (1 - stay) * redrawn;
        byStay += 1 - scale * sums[cell] * redrawn;
        byCreep += 1 - scale * (sums[cell] * jump + stay * unmoved);
        b[0] = scale * (jump + kept[0] * w0 + rose[1] * w1);
        b[1] = scale * (jump + kept[1] * w1 + fell[0] * w0 + rose[2] * w2);
        b[2] = scale * (jump + kept[2] * w2 + fell[1] * w1 + rose[3] * w3);
        b[3] = scale * (jump + kept[3] * w3 + fell[2] * w2 + rose[4] * w4);
        b[4] = scale * (jump + kept[4] * w4 + fell[3] * w3 + rose[5] * w5);
        b[5] = scale * (jump + kept[5] * w5 + fell[4] * w4 + rose[6] * w6);
        b[6] = scale * (jump + kept[6] * w6 + fell[5] * w5 + rose[7] * w7);
        b[7] = scale * (jump + kept[7] * w7 + fell[6] * w6 + rose[8] * w8);
        b[8] = scale * (jump + kept[8] * w8 + fell[7] * w7 + rose[9] * w9);
        b[9] = scale * (jump + kept[9] * w9 + fell[8] * w8);
    }

    /** Sets a level's probability, and returns the chance of this cell and the later ones at that level. */
    private double settle(double[] emission, int at, int k) {
        probability[at + k] = later[k] * filtered[at + K + k];
        return later[k] * emission[at + k];
    }

    /** Draws the level of each cell, backwards. Follows {@link #forward}. */
    void draw(int[] path, Levels law, Variates random) {
        if (law.size() == 1) {
            return;
        }
        int next = pick(path.length, random);
        path[path.length - 1] = next;
        for (int row = path.length - 1; row > 0; row--) {
            int at = row * K + next;
            double same = kept[next] * filtered[at];
            double lower = same + rose[next] * filtered[at - 1];
            double higher = lower + fell[next] * filtered[at + 1];
            double point = random.uniform() * (higher + jumped[next] * sums[row]);
            next = point < same ? next : point < lower ? next - 1 : point < higher ? next + 1 : pick(row, random);
            path[row - 1] = next;
        }
    }

    private int pick(int row, Variates random) {
        int level = 0;
        for (double left = random.uniform() * sums[row] - filtered[row * K]; left > 0 && level + 1 < K; ) {
            left -= filtered[row * K + ++level];
        }
        return level;
    }
}
