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
    private static final int K = Levels.COUNT;

    /** After {@link #smooth}, by cell and then by level: its probability given the whole diary. */
    double[] probability = new double[0];

    /** After {@link #smooth}, the derivatives of the log likelihood in the law's {@code stay} and {@code creep}. */
    double byStay;

    double byCreep;

    /** Row c + 1 is in proportion to the probabilities given the cells up to c. Row 0 is the long-run law. */
    private double[] filtered = new double[0];

    private double[] inverseSum = new double[0];
    private final double[] later = new double[K];
    private final double[] weighted = new double[K + 1];
    private final double[] chance = new double[K];
    private final double[] up = new double[K];
    private final double[] down = new double[K];

    // The chances of reaching each level from the one below, from itself, from the one above, and by a jump.
    private final double[] rose = new double[K];
    private final double[] kept = new double[K];
    private final double[] fell = new double[K];
    private final double[] jumped = new double[K];

    /** The log likelihood, given that of each cell at each level. Without spells there is one level. */
    double forward(double[] emission, int cells, Levels law) {
        if (inverseSum.length <= cells) {
            inverseSum = new double[cells + 1];
            probability = new double[cells * K];
            filtered = new double[(cells + 1) * K];
        }
        if (law.size() == 1) {
            double log = 0;
            for (int cell = 0; cell < cells; cell++) {
                log += InlineMath.log(emission[cell]);
            }
            return log;
        }
        load(law);
        double log = 0;
        for (int cell = 0; cell < cells; cell++) {
            double sum = advance(emission, cell * K, inverseSum[cell]);
            inverseSum[cell + 1] = 1 / sum;
            log += InlineMath.log(sum);
        }
        return log;
    }

    private void load(Levels law) {
        double creeps = law.stay() * law.creep();
        for (int k = 0; k < K; k++) {
            chance[k] = law.chance(k);
            up[k] = law.up(k);
            down[k] = law.down(k);
            rose[k] = k == 0 ? 0 : creeps * law.up(k - 1);
            kept[k] = law.stay() - creeps * (up[k] + down[k]);
            fell[k] = k == K - 1 ? 0 : creeps * law.down(k + 1);
            jumped[k] = (1 - law.stay()) * chance[k];
            filtered[k] = chance[k];
        }
        inverseSum[0] = 1;
    }

    private double advance(double[] emission, int base, double inverse) {
        double[] rows = filtered;
        double below = 0;
        double here = rows[base];
        double sum = 0;
        for (int k = 0; k < K; k++) {
            double above = k + 1 < K ? rows[base + k + 1] : 0;
            double joint =
                    ((rose[k] * below + kept[k] * here + fell[k] * above) * inverse + jumped[k]) * emission[base + k];
            rows[base + K + k] = joint;
            sum += joint;
            below = here;
            here = above;
        }
        return sum;
    }

    /** Follows {@link #forward}, with the same arguments. */
    void smooth(double[] emission, int cells, Levels law) {
        byStay = 0;
        byCreep = 0;
        Arrays.fill(probability, 0, law.size() == 1 ? cells : 0, 1);
        Arrays.fill(later, 1);
        for (int cell = cells - 1; cell >= 0 && law.size() > 1; cell--) {
            retreat(emission, cell, law.stay(), law.creep());
        }
    }

    private void retreat(double[] emission, int cell, double stay, double creep) {
        int base = cell * K;
        double redrawn = 0;
        for (int k = 0; k < K; k++) {
            double weight = later[k] * inverseSum[cell + 1];
            probability[base + k] = weight * filtered[base + K + k];
            weighted[k] = weight * emission[base + k];
            redrawn += chance[k] * weighted[k];
        }
        double below = 0;
        double here = weighted[0];
        double stays = 0;
        double creeps = 0;
        for (int k = 0; k < K; k++) {
            double above = weighted[k + 1];
            double gain = up[k] * (above - here) + down[k] * (below - here);
            double excess = here + creep * gain - redrawn;
            stays += filtered[base + k] * excess;
            creeps += filtered[base + k] * gain;
            later[k] = redrawn + stay * excess;
            below = here;
            here = above;
        }
        byStay += stays * inverseSum[cell];
        byCreep += creeps * inverseSum[cell] * stay;
    }

    /** Draws the level of each cell, backwards. Follows {@link #forward}. */
    int[] draw(int cells, Levels law, Variates random) {
        int[] path = new int[cells];
        if (law.size() == 1) {
            return path;
        }
        path[cells - 1] = pick(cells, random);
        for (int row = cells - 1; row > 0; row--) {
            int next = path[row];
            int at = row * K + next;
            double same = kept[next] * filtered[at];
            double lower = same + rose[next] * filtered[at - 1];
            double higher = lower + (next + 1 < K ? fell[next] * filtered[at + 1] : 0);
            double point = random.uniform() * (higher + jumped[next] / inverseSum[row]);
            path[row - 1] =
                    point < same ? next : point < lower ? next - 1 : point < higher ? next + 1 : pick(row, random);
        }
        return path;
    }

    private int pick(int row, Variates random) {
        int level = 0;
        for (double left = random.uniform() / inverseSum[row] - filtered[row * K]; left > 0 && level + 1 < K; ) {
            left -= filtered[row * K + ++level];
        }
        return level;
    }
}
