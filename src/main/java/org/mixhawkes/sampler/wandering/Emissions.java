package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.numerics.Exponentials;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.Levels;
import org.mixhawkes.sampler.state.Events;

/**
 * The likelihood e of each cell's events at each level l, with the noise and the parents summed out. At a noise variance
 * v, a piece of mass H gives (1 + vlH)^(−1/v)·Σ_m c_m·R_m·y^m. There y = l/(1 + vlH), c_m is {@link EventShares#ways},
 * and R_m = (1 + v)(1 + 2v)…(1 + (m − 1)v). All arrays but the last two go by cell, then by level.
 */
final class Emissions {
    /** The events whose factors are multiplied before a log is taken. */
    private static final int EVENTS_IN_A_RUN = 12;

    /** In later cells log t hardly changes, so it does not matter how their pieces are weighted. */
    private static final int EARLY_CELLS = 3;

    /** e, over a constant for each cell. */
    double[] value = new double[0];

    /** The posterior mean of the background's integral. The derivative of log e in log l is immigrants less this. */
    double[] expected = new double[0];

    /** The derivative of log e in log v is this less {@link #expected}. */
    double[] byNoise = new double[0];

    // For cells with events: the posterior mean of the background's, and the events' own derivatives in α and log δ.
    double[] immigrants = new double[0];
    double[] byShape = new double[0];
    double[] byDecay = new double[0];

    int[] events = new int[0];

    /** The derivative in α of the log of the cell's mass. */
    double[] massSlope = new double[0];

    private final EventShares shares;
    private final PieceMasses masses;
    private final QuietPieces quiet = new QuietPieces();
    private final double[] noiseWays = new double[EventShares.CROWD + 1];
    private double[] product = new double[0];
    private double[] level = new double[0];
    private double variance;
    private int base;

    /** For the piece in hand, ∂(vH)/∂α beyond what the cell's {@link #massSlope} accounts for. */
    private double crowdingSlope;

    Emissions(EventShares shares, PieceMasses masses) {
        this.shares = shares;
        this.masses = masses;
    }

    /**
     * Fills the arrays from the loaded shares and masses, and returns the log of the constants.
     *
     * @param isImmigrant for each event, if the subject has a crowded piece
     */
    double fill(Events all, Pieces pieces, double[] levels, double noiseVariance, boolean[] isImmigrant) {
        level = levels;
        variance = noiseVariance;
        int size = reserve(pieces.cellCount());
        double constant = 0;
        for (int cell = 0, first = 0, event = 0; cell < pieces.cellCount(); cell++) {
            int last = first;
            double mass = Levels.LEAST * Levels.LEAST;
            double slope = 0;
            for (; last < pieces.size() && pieces.cells()[last] == cell; last++) {
                mass += masses.mass[last];
                slope += masses.slope[last];
            }
            massSlope[cell] = cell < EARLY_CELLS ? dampedSlope(first, last) : slope / mass;
            base = cell * level.length;
            quiet.set(masses.mass, first, last, mass, level, variance, byNoise, expected, base);
            int next = event;
            if (event < all.size && all.time[event] <= pieces.edge(last)) {
                next = addEvents(all, event, pieces, first, last, isImmigrant);
                constant += takeOutLargest();
            } else {
                for (int k = 0; k < level.length; k++) {
                    value[base + k] = byNoise[base] - byNoise[base + k];
                }
                constant -= byNoise[base];
            }
            events[cell] = next - event;
            event = next;
            first = last;
        }
        Exponentials.inPlace(value, size);
        for (int at = 0; at < size; at++) {
            value[at] *= product[at];
        }
        return constant;
    }

    /** Noise makes a piece count by H/(1 + vH). */
    private double dampedSlope(int first, int last) {
        double mass = Levels.LEAST * Levels.LEAST;
        double slope = 0;
        for (int piece = first; piece < last; piece++) {
            mass += masses.mass[piece] / (1 + variance * masses.mass[piece]);
            slope += masses.slope[piece] / (1 + variance * masses.mass[piece]);
        }
        return slope / mass;
    }

    private int reserve(int cells) {
        int size = cells * level.length;
        if (events.length < cells) {
            events = new int[cells];
            massSlope = new double[cells];
            value = new double[size];
            product = new double[size];
            expected = new double[size];
            byNoise = new double[size];
            immigrants = new double[size];
            byShape = new double[size];
            byDecay = new double[size];
        }
        Arrays.fill(product, 0, size, 1);
        Arrays.fill(immigrants, 0, size, 0);
        Arrays.fill(byShape, 0, size, 0);
        Arrays.fill(byDecay, 0, size, 0);
        return size;
    }

    private double takeOutLargest() {
        double largest = value[base];
        for (int k = 1; k < level.length; k++) {
            largest = value[base + k] > largest ? value[base + k] : largest;
        }
        for (int k = 0; k < level.length; k++) {
            value[base + k] -= largest;
        }
        return largest;
    }

    /** Takes in the events of some pieces, and returns the first event after them. It leaves logs in the values. */
    private int addEvents(Events all, int from, Pieces pieces, int first, int last, boolean[] isImmigrant) {
        for (int k = 0; k < level.length; k++) {
            value[base + k] = -byNoise[base + k];
        }
        int event = from;
        int multiplied = 0;
        for (int piece = first; event < all.size && all.time[event] <= pieces.edge(last); ) {
            while (all.time[event] > pieces.edge(piece + 1)) {
                piece++;
            }
            int stop = event + 1;
            while (variance > 0 && stop < all.size && all.time[stop] <= pieces.edge(piece + 1)) {
                stop++;
            }
            double crowding = variance * masses.mass[piece];
            crowdingSlope = variance * masses.slope[piece] - crowding * massSlope[pieces.cells()[piece]];
            if (stop - event == 1) {
                addOne(event, crowding);
            } else if (stop - event <= EventShares.CROWD) {
                addFew(event, stop, crowding);
            } else {
                addCrowd(event, stop, crowding, isImmigrant);
            }
            multiplied += stop - event;
            if (multiplied >= EVENTS_IN_A_RUN) {
                multiplied = 0;
                takeLogs();
            }
            event = stop;
        }
        return event;
    }

    private void takeLogs() {
        for (int at = base; at < base + level.length; at++) {
            value[at] += InlineMath.log(product[at]);
            product[at] = 1;
        }
    }

    private void addOne(int event, double crowding) {
        double own = shares.background[event];
        double other = shares.excitation[event] + Double.MIN_NORMAL;
        double shape = shares.shapeScore[event];
        double decay = shares.decayScore[event];
        for (int k = 0, at = base; k < level.length; k++, at++) {
            double y = level[k] / (1 + crowding * level[k]);
            double sum = own * y + other;
            double count = own * y / sum;
            product[at] *= sum;
            immigrants[at] += count;
            expected[at] += count * y * crowding;
            byShape[at] += count * (shape - y * crowdingSlope);
            byDecay[at] += decay - count * decay;
        }
    }

    private void addFew(int from, int to, double crowding) {
        shares.expand(from, to);
        int degree = to - from;
        double[] ways = shares.ways;
        double[] waysShape = shares.waysShape;
        double[] waysDecay = shares.waysDecay;
        double rising = 1;
        double risingSlope = 0;
        for (int m = 0; m <= degree; m++) {
            ways[m] *= rising;
            waysShape[m] *= rising;
            waysDecay[m] *= rising;
            noiseWays[m] = ways[m] * risingSlope;
            rising *= 1 + m * variance;
            risingSlope += m * variance / (1 + m * variance);
        }
        for (int k = 0, at = base; k < level.length; k++, at++) {
            double y = level[k] / (1 + crowding * level[k]);
            // The first two steps of Horner's rule stand outside the loop, since most such pieces have two events.
            double derivative = 2 * ways[degree] * y + ways[degree - 1];
            double sum = (ways[degree] * y + ways[degree - 1]) * y + ways[degree - 2];
            double shape = (waysShape[degree] * y + waysShape[degree - 1]) * y + waysShape[degree - 2];
            double decay = waysDecay[degree - 1] * y + waysDecay[degree - 2];
            double noise = (noiseWays[degree] * y + noiseWays[degree - 1]) * y + noiseWays[degree - 2];
            for (int m = degree - 3; m >= 0; m--) {
                derivative = derivative * y + sum;
                sum = sum * y + ways[m];
                shape = shape * y + waysShape[m];
                decay = decay * y + waysDecay[m];
                noise = noise * y + noiseWays[m];
            }
            double inverse = 1 / (sum + Double.MIN_NORMAL);
            double count = derivative * y * inverse;
            product[at] *= sum;
            immigrants[at] += count;
            expected[at] += count * y * crowding;
            byShape[at] += shape * inverse - count * y * crowdingSlope;
            byDecay[at] += decay * inverse;
            byNoise[at] += noise * inverse;
        }
    }

    /** The one term of the sum that the events' labels pick out. */
    private void addCrowd(int from, int to, double crowding, boolean[] isImmigrant) {
        int count = 0;
        double log = 0;
        double shape = 0;
        double decay = 0;
        double noise = 0;
        for (int j = from; j < to; j++) {
            if (isImmigrant[j]) {
                double growth = variance * count++;
                log += InlineMath.log(shares.background[j] * (1 + growth));
                shape += shares.shapeScore[j];
                noise += growth / (1 + growth);
            } else {
                log += InlineMath.log(shares.excitation[j]);
                decay += shares.decayScore[j];
            }
        }
        for (int k = 0, at = base; k < level.length; k++, at++) {
            double y = level[k] / (1 + crowding * level[k]);
            value[at] += log + count * InlineMath.log(y);
            immigrants[at] += count;
            expected[at] += count * y * crowding;
            byShape[at] += shape - count * y * crowdingSlope;
            byDecay[at] += decay;
            byNoise[at] += noise;
        }
    }
}
