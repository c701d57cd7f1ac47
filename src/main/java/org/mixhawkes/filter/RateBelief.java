package org.mixhawkes.filter;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Levels;

/**
 * What one particle's events so far say of the multipliers, which are summed out and never drawn for good.
 *
 * <p>It holds the chance of each level l at the start of the present piece, and the coefficients c_m of Π (μ·x +
 * excitation) over that piece's events. At a noise variance v and an exposure H, the piece has the likelihood (1 +
 * vlH)^(−1/v)·Σ c_m·R_m·y^m, where y = l/(1 + vlH) and R_m = (1 + v)(1 + 2v)…(1 + (m − 1)v).
 */
final class RateBelief {
    /** The sum over m is quadratic in a piece's events. After this many, m is drawn and the sum starts again. */
    static final int CROWD = 32;

    private static final double TINY = 1e-100;

    private final MultiplierLaw law;
    private final Variates random;
    private final double[] level;
    private final double variance;

    private final double[] chance;
    private final double[] ways = new double[CROWD + 1];
    private int degree;
    private int piece;
    private double time;

    /** The background's integral up to now, less the present piece's exposure. */
    private double origin;

    // What a crowded piece has moved out of the polynomial: known background events, and a log factor for each level.
    private boolean crowded;
    private int known;
    private final double[] logFactor;

    // The likelihood that has not been reported, apart from the present piece's, is scale·e^log.
    private double scale = 1;
    private double log;

    /** After {@link #weigh}, each level's chance given the present piece too. */
    private final double[] posterior;

    private double weighedLog;

    RateBelief(MultiplierLaw law, Variates random) {
        this.law = law;
        this.random = random;
        level = law.levels.values();
        variance = law.noiseVariance;
        chance = new double[level.length];
        Arrays.setAll(chance, law.levels::chance);
        logFactor = new double[level.length];
        posterior = new double[level.length];
        ways[0] = 1;
    }

    void copy(RateBelief other) {
        System.arraycopy(other.chance, 0, chance, 0, chance.length);
        System.arraycopy(other.ways, 0, ways, 0, other.degree + 1);
        if (crowded || other.crowded) {
            System.arraycopy(other.logFactor, 0, logFactor, 0, logFactor.length);
        }
        degree = other.degree;
        piece = other.piece;
        time = other.time;
        origin = other.origin;
        crowded = other.crowded;
        known = other.known;
        scale = other.scale;
        log = other.log;
    }

    /** The end of the piece in which what comes next will fall. Follows {@link #settle} or {@link #skipTo}. */
    double pieceEnd() {
        return law.endOf(piece);
    }

    /** An event, at which the background without multipliers and the excitation are in these amounts. */
    void addEvent(double at, double background, double excitation) {
        waitUntil(at);
        if (degree == CROWD) {
            shorten();
        }
        double rate = background * law.rhythm[piece];
        double sum = rate + excitation;
        multiply(sum);
        double own = sum > 0 ? rate / sum : 1;
        double other = sum > 0 ? excitation / sum : 0;
        ways[++degree] = 0;
        for (int m = degree; m > 0; m--) {
            ways[m] = other * ways[m] + own * ways[m - 1];
        }
        ways[0] *= other;
    }

    /**
     * Takes in that no more events came up to a time. Returns the log likelihood of all that was taken in since the last
     * call, without the term for the integral of the excitation.
     */
    double settle(double until) {
        waitUntil(until);
        double open = 0;
        if (law.hasEnded(piece, time)) {
            close();
        } else {
            open = InlineMath.log(weigh()) + weighedLog;
        }
        double total = log + InlineMath.log(scale) + open;
        log = Double.isFinite(open) ? -open : 0;
        scale = 1;
        return total;
    }

    /** Lets time pass of which nothing is known. Follows {@link #settle}. */
    void skipTo(double until) {
        if (law.hasEnded(piece, until)) {
            close();
            while (law.hasEnded(piece, until)) {
                enterNext();
            }
            origin = law.massAt(piece, until);
            scale = 1;
            log = 0;
        } else {
            origin -= law.massAt(piece, time) - law.massAt(piece, until);
        }
        time = until;
    }

    /** Draws the present multiplier. The belief keeps only how many of the piece's events that made background. */
    double draw() {
        if (degree > 0 && variance > 0) {
            shorten();
        }
        weigh();
        double value = level[pick(posterior, level.length)];
        double noise =
                variance == 0 ? 1 : variance * random.gamma(1 / variance + known) / (1 + variance * value * exposure());
        return value * Math.max(Levels.LEAST, noise * law.rhythm[piece]);
    }

    /**
     * About the mean multiplier of a bin that starts now, given its count. This only steers particles.
     *
     * @param mass the bin's background without multipliers
     * @param offspring about how many offspring the bin expects
     */
    double guess(int count, double mass, double offspring) {
        double mean = 0;
        double square = 0;
        for (int k = 0; k < level.length; k++) {
            mean += chance[k] * level[k];
            square += chance[k] * level[k] * level[k];
        }
        double spread = Math.max(0, (1 + variance) * square / (mean * mean) - 1);
        mean *= Math.max(Levels.LEAST, law.rhythm[piece]);
        double guess = mean * (1 + spread * count) / (1 + spread * mean * mass);
        for (int round = 0; round < 2; round++) {
            double immigrants = count * guess * mass / (guess * mass + offspring + Double.MIN_NORMAL);
            guess = mean * (1 + spread * immigrants) / (1 + spread * mean * mass);
        }
        return guess;
    }

    /** Takes in background events whose times do not matter, in the piece that runs on from now, up to a time. */
    void addImmigrants(int count, double until) {
        double last = Math.min(until, pieceEnd());
        for (int j = 0; j < count; j++) {
            addEvent(last, 1, 0);
        }
    }

    private void waitUntil(double until) {
        while (until > law.endOf(piece)) {
            time = law.endOf(piece);
            close();
        }
        time = until;
    }

    private double exposure() {
        return law.rhythm[piece] * Math.max(0, law.massAt(piece, time) - origin);
    }

    private void close() {
        multiply(weigh());
        log += weighedLog;
        System.arraycopy(posterior, 0, chance, 0, chance.length);
        origin = law.massAt(piece, time);
        ways[0] = 1;
        degree = 0;
        if (crowded) {
            crowded = false;
            known = 0;
            Arrays.fill(logFactor, 0);
        }
        enterNext();
    }

    private void enterNext() {
        int[] cells = law.pieces.cells();
        for (int cell = cells[piece++]; cell < cells[piece]; cell++) {
            law.step(chance);
        }
    }

    private void multiply(double factor) {
        if (factor > TINY && factor < 1 / TINY && scale > TINY && scale < 1 / TINY) {
            scale *= factor;
        } else {
            log += Math.log(factor);
        }
    }

    /** Fills {@link #posterior}. The present piece's likelihood is the result times e^{@link #weighedLog}. */
    private double weigh() {
        double exposure = exposure();
        double[] logEmpty = law.logEmpty(piece, exposure);
        double[] empty = law.empty(piece);
        double sum = 0;
        for (int k = 0; k < level.length; k++) {
            posterior[k] = chance[k] * empty[k] * (degree == 0 ? ways[0] : polynomial(shrunk(k, exposure)));
            sum += posterior[k];
        }
        weighedLog = logEmpty[0];
        if (crowded || !(sum > TINY * TINY)) {
            for (int k = 0; k < level.length; k++) {
                double y = shrunk(k, exposure);
                posterior[k] = Math.log(chance[k] * polynomial(y)) + logEmpty[k] + logFactor[k] + known * Math.log(y);
            }
            weighedLog = LogSums.sum(posterior);
            Arrays.setAll(
                    posterior, k -> Double.isFinite(weighedLog) ? Math.exp(posterior[k] - weighedLog) : chance[k]);
            return 1;
        }
        double inverse = 1 / sum;
        for (int k = 0; k < level.length; k++) {
            posterior[k] *= inverse;
        }
        return sum;
    }

    private double shrunk(int k, double exposure) {
        return level[k] / (1 + variance * level[k] * exposure);
    }

    private double polynomial(double y) {
        double sum = ways[degree];
        for (int m = degree - 1; m >= 0; m--) {
            sum = ways[m] + (1 + (known + m) * variance) * y * sum;
        }
        return sum;
    }

    /** Empties the polynomial, and leaves the likelihood so far as it was. Without noise nothing need be drawn. */
    private void shorten() {
        if (variance == 0) {
            Arrays.setAll(logFactor, k -> logFactor[k] + Math.log(polynomial(level[k])));
        } else {
            double before = Math.log(weigh()) + weighedLog;
            double y = shrunk(pick(posterior, level.length), exposure());
            double whole = polynomial(y);
            double factor = 1;
            for (int m = 0; m <= degree; m++) {
                ways[m] *= factor / whole;
                factor *= (1 + (known + m) * variance) * y;
            }
            known += pick(ways, degree + 1);
            restart();
            log += before - Math.log(weigh()) - weighedLog;
        }
        restart();
    }

    private void restart() {
        crowded = true;
        degree = 0;
        ways[0] = 1;
    }

    private int pick(double[] chances, int size) {
        int index = 0;
        for (double left = random.uniform() - chances[0]; left > 0 && index + 1 < size; ) {
            left -= chances[++index];
        }
        return index;
    }
}
