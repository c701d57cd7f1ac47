package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Levels;

/**
 * Sums over the paths of a subject's level, by the forward–backward algorithm. The transition is tridiagonal plus rank
 * one, so a cell costs no more than its number of levels.
 */
final class LevelFilter {
    /** By cell, then by level: its probability given the cells so far, or after {@link #smooth} given them all. */
    double[] probability = new double[0];

    /** After {@link #smooth}, the derivatives of the log likelihood in the law's {@code stay} and {@code creep}. */
    double byStay;

    double byCreep;

    private double[] inverseSum = new double[0];

    // These have a spare place at each end, so that neighbours need no test.
    private final double[] padded = new double[Levels.COUNT + 2];
    private final double[] later = new double[Levels.COUNT];
    private final double[] chance = new double[Levels.COUNT + 2];
    private final double[] up = new double[Levels.COUNT + 2];
    private final double[] down = new double[Levels.COUNT + 2];

    /** The log likelihood, given that of each cell at each level. */
    double forward(double[] emission, int cells, Levels law) {
        int size = law.size();
        if (inverseSum.length < cells) {
            inverseSum = new double[cells];
            probability = new double[cells * size];
        }
        for (int k = 0; k < size; k++) {
            chance[k + 1] = law.chance(k);
            up[k + 1] = law.up(k);
            down[k + 1] = law.down(k);
            padded[k + 1] = law.chance(k);
        }
        double stay = law.stay();
        double creep = law.creep();
        double log = 0;
        for (int cell = 0, base = 0; cell < cells; cell++, base += size) {
            double sum = 0;
            for (int k = 1; k <= size; k++) {
                double inflow = padded[k - 1] * up[k - 1] + padded[k + 1] * down[k + 1] - padded[k] * (up[k] + down[k]);
                double joint = (stay * (padded[k] + creep * inflow) + (1 - stay) * chance[k]) * emission[base + k - 1];
                probability[base + k - 1] = joint;
                sum += joint;
            }
            double inverse = 1 / sum;
            inverseSum[cell] = inverse;
            log += InlineMath.log(sum);
            for (int k = 0; k < size; k++) {
                padded[k + 1] = probability[base + k] * inverse;
                probability[base + k] = padded[k + 1];
            }
        }
        return log;
    }

    /** Follows {@link #forward}, with the same arguments. */
    void smooth(double[] emission, int cells, Levels law) {
        int size = law.size();
        double stay = law.stay();
        double creep = law.creep();
        Arrays.fill(later, 1);
        byStay = 0;
        byCreep = 0;
        for (int cell = cells - 1; cell > 0; cell--) {
            double redrawn = 0;
            for (int k = 0; k < size; k++) {
                padded[k + 1] = emission[cell * size + k] * later[k] * inverseSum[cell];
                redrawn += chance[k + 1] * padded[k + 1];
            }
            for (int k = 1, before = (cell - 1) * size; k <= size; k++, before++) {
                double gain = up[k] * (padded[k + 1] - padded[k]) + down[k] * (padded[k - 1] - padded[k]);
                double crept = padded[k] + creep * gain;
                byStay += probability[before] * (crept - redrawn);
                byCreep += probability[before] * stay * gain;
                later[k - 1] = stay * crept + (1 - stay) * redrawn;
                probability[before] *= later[k - 1];
            }
        }
    }

    /** Draws the level of each cell, backwards. Follows {@link #forward}. */
    int[] draw(int cells, Levels law, Variates random) {
        int size = law.size();
        int[] path = new int[cells];
        for (int cell = cells - 1; cell >= 0 && size > 1; cell--) {
            int base = cell * size;
            if (cell == cells - 1) {
                path[cell] = pick(base, size, random.uniform());
                continue;
            }
            int next = path[cell + 1];
            double kept = law.stay() * probability[base + next] * (1 - law.creep() * (up[next + 1] + down[next + 1]));
            double rose = next == 0 ? 0 : law.stay() * law.creep() * up[next] * probability[base + next - 1];
            double fell =
                    next == size - 1 ? 0 : law.stay() * law.creep() * down[next + 2] * probability[base + next + 1];
            double point = random.uniform() * (kept + rose + fell + (1 - law.stay()) * chance[next + 1]);
            path[cell] = point < kept
                    ? next
                    : point < kept + rose
                            ? next - 1
                            : point < kept + rose + fell ? next + 1 : pick(base, size, random.uniform());
        }
        return path;
    }

    private int pick(int base, int size, double uniform) {
        int level = 0;
        for (double left = uniform - probability[base]; left > 0 && level + 1 < size; ) {
            left -= probability[base + ++level];
        }
        return level;
    }
}
