package org.mixhawkes.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.TruncatedGamma;
import org.mixhawkes.numerics.Variates;

/**
 * The law of a subject's level under spells. A Gamma law of mean 1 is cut into parts at fixed probabilities, and the
 * level is the mean of one part. From cell to cell it is drawn afresh with chance 1 − stay, and otherwise creeps to a
 * neighbour with chance {@code creep} times {@link #UP} or {@link #DOWN}. Both keep the law.
 *
 * @param values of the levels, in rising order; a single 1 without spells
 */
public record Levels(double[] values, double stay, double creep) {
    public static final int COUNT = 10;

    /** Lower multipliers are raised to this, which no diary could tell from 0, so that their logs stay finite. */
    public static final double LEAST = 1e-100;

    /** Creep at a unit rate wears away the level's autocorrelation about as fast as jumps at this rate. */
    public static final double CREEP_AS_JUMPS = 0.1;

    private static final Levels STEADY = new Levels(new double[] {1}, 1, 0);

    /** The cuts lie at Φ(z), for evenly spaced z from −1.8 to 2.6. */
    private static final double[] Z = IntStream.range(0, COUNT - 1)
            .mapToDouble(k -> -1.8 + 4.4 * k / (COUNT - 2))
            .toArray();

    private static final double[] BELOW = IntStream.rangeClosed(0, COUNT)
            .mapToDouble(k -> k == 0 ? 0 : k == COUNT ? 1 : Erf.erfc(-Z[k - 1] / Math.sqrt(2)) / 2)
            .toArray();
    private static final double[] CHANCE =
            IntStream.range(0, COUNT).mapToDouble(k -> BELOW[k + 1] - BELOW[k]).toArray();

    /** min(p_k, p_(k+1))/p_k. */
    private static final double[] UP = IntStream.range(0, COUNT)
            .mapToDouble(k -> k + 1 == COUNT ? 0 : Math.min(1, CHANCE[k + 1] / CHANCE[k]))
            .toArray();

    private static final double[] DOWN = IntStream.range(0, COUNT)
            .mapToDouble(k -> k == 0 ? 0 : Math.min(1, CHANCE[k - 1] / CHANCE[k]))
            .toArray();

    /** Above this shape, the Wilson–Hilferty quantile is right to five digits in z. */
    private static final double NEARLY_NORMAL = 1000;

    public static Levels of(Wandering wandering, Parameters at) {
        return of(wandering, at, values(at.get(Parameter.VAR_SPELLS)));
    }

    /** The same, where the values are known already. */
    public static Levels of(Wandering wandering, Parameters at, double[] values) {
        return wandering.hasSpells()
                ? new Levels(
                        values,
                        Math.exp(-wandering.cell() / at.get(Parameter.SPELL_LENGTH)),
                        -Math.expm1(-wandering.cell() * at.get(Parameter.CREEP_RATE)) / 2)
                : STEADY;
    }

    /** The mean of each part of the Gamma law of this variance. */
    public static double[] values(double variance) {
        double shape = 1 / variance;
        // E[level − 1; level below each cut], or for a small shape E[level; level below it], which keeps small digits.
        double[] partial = new double[COUNT + 1];
        GammaEffect law = new GammaEffect(variance);
        boolean centred = shape > NEARLY_NORMAL;
        for (int k = 1; k < COUNT && variance > 0; k++) {
            double logCut = logQuantile(law, shape, k);
            partial[k] = centred
                    ? -variance * Math.exp(law.logDensity(logCut))
                    : Math.exp(TruncatedGamma.logMass(shape + 1, logCut + Math.log(shape)));
        }
        partial[COUNT] = centred ? 0 : 1;
        double[] values = new double[COUNT];
        Arrays.setAll(values, k -> Math.max(LEAST, (centred ? 1 : 0) + (partial[k + 1] - partial[k]) / CHANCE[k]));
        return values;
    }

    /** Newton's method on the log of the distribution function, which is concave in the log of the level. */
    private static double logQuantile(GammaEffect law, double shape, int cut) {
        double logShape = Math.log(shape);
        double goal = Math.log(BELOW[cut]);
        double root = 1 - 1 / (9 * shape) + Z[cut - 1] / (3 * Math.sqrt(shape));
        double log = root > 0.2 ? 3 * Math.log(root) : (goal + Gamma.logGamma(shape + 1)) / shape - logShape;
        for (int round = 0; shape <= NEARLY_NORMAL && round < 100; round++) {
            double logMass = TruncatedGamma.logMass(shape, log + logShape);
            double step = (goal - logMass) * Math.exp(logMass - law.logDensity(log));
            log += step;
            if (!(Math.abs(step) > 1e-5)) {
                break;
            }
        }
        return log;
    }

    public int size() {
        return values.length;
    }

    /** The long-run probability of a level. */
    public double chance(int level) {
        return values.length == 1 ? 1 : CHANCE[level];
    }

    public double up(int level) {
        return values.length == 1 ? 0 : UP[level];
    }

    public double down(int level) {
        return DOWN[level];
    }

    /** The probability of a level in one cell, given that in the cell before. */
    public double transition(int from, int to) {
        double crept = to == from + 1 ? creep * up(from) : to == from - 1 ? creep * down(from) : 0;
        return (1 - stay) * chance(to) + stay * (to == from ? 1 - creep * (up(from) + down(from)) : crept);
    }

    /** A level from the long-run law. */
    public int draw(Variates random) {
        int level = 0;
        for (double point = size() == 1 ? 0 : random.uniform(); point > BELOW[level + 1]; ) {
            level++;
        }
        return level;
    }

    /** The level of the next cell. The chain is reversible, so this also gives that of the cell before. */
    public int next(int level, Variates random) {
        double point = random.uniform();
        if (point > stay) {
            return draw(random);
        }
        point /= stay * creep;
        return level + (point < up(level) ? 1 : point < up(level) + down(level) ? -1 : 0);
    }

    /** For each level, the mean of a function of the level one cell later. */
    public double[] meanOfNext(double[] function) {
        double afresh = 0;
        for (int level = 0; level < size(); level++) {
            afresh += chance(level) * function[level];
        }
        double[] means = new double[size()];
        for (int level = 0; level < size(); level++) {
            double rise = level + 1 == size() ? 0 : up(level) * (function[level + 1] - function[level]);
            double fall = level == 0 ? 0 : down(level) * (function[level - 1] - function[level]);
            means[level] = (1 - stay) * afresh + stay * (function[level] + creep * (rise + fall));
        }
        return means;
    }

    /** The covariance of two levels that are 0, 1, … {@code lags - 1} cells apart. */
    public double[] covariances(int lags) {
        double[] covariances = new double[lags];
        double[] later = Arrays.stream(values).map(value -> value - 1).toArray();
        for (int lag = 0; lag < lags; lag++, later = meanOfNext(later)) {
            for (int level = 0; level < size(); level++) {
                covariances[lag] += chance(level) * (values[level] - 1) * later[level];
            }
        }
        return covariances;
    }
}
