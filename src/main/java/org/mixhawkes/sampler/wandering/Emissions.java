package org.mixhawkes.sampler.wandering;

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

    /** An emission whose log is above minus this needs no constant. */
    private static final double SAFE = 5;

    /** In later cells log t hardly changes, so the middle piece stands for them all. */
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
    double fill(Events all, Pieces pieces, int[] starts, double[] levels, double noiseVariance, boolean[] isImmigrant) {
        level = levels;
        variance = noiseVariance;
        int cells = pieces.cellCount();
        reserve(cells);
        quiet.fill(masses.mass, starts, level, variance);
        expected = quiet.expected;
        byNoise = quiet.spent;
        int size = cells * level.length;
        for (int at = 0; at < size; at++) {
            value[at] = -byNoise[at];
        }
        double constant = 0;
        for (int cell = 0, event = 0; cell < cells; cell++) {
            int first = starts[cell];
            int last = starts[cell + 1];
            massSlope[cell] = cell < EARLY_CELLS ? dampedSlope(first, last) : masses.logSlope((first + last) / 2);
            base = cell * level.length;
            events[cell] = 0;
            if (event < all.size && all.time[event] <= pieces.edge(last)) {
                int next = addEvents(all, event, pieces, first, last, isImmigrant);
                events[cell] = next - event;
                event = next;
                constant += takeOutLargest();
            } else if (value[base] < -SAFE) {
                constant += takeOutLargest();
            }
        }
        Exponentials.inPlace(value, size);
        for (int cell = 0; cell < cells; cell++) {
            for (int at = cell * level.length, end = events[cell] == 0 ? at : at + level.length; at < end; at++) {
                value[at] *= product[at];
            }
        }
        return constant;
    }

    /** Noise makes a piece count by H/(1 + vH). */
    private double dampedSlope(int first, int last) {
        double mass = Levels.LEAST * Levels.LEAST;
        double slope = 0;
        for (int piece = first; piece < last; piece++) {
            mass += masses.mass[piece] / (1 + variance * masses.mass[piece]);
            slope += masses.mass[piece] * masses.logSlope(piece) / (1 + variance * masses.mass[piece]);
        }
        return slope / mass;
    }

    private void reserve(int cells) {
        if (events.length < cells) {
            events = new int[cells];
            massSlope = new double[cells];
            value = new double[cells * level.length];
            product = new double[value.length];
            immigrants = new double[value.length];
            byShape = new double[value.length];
            byDecay = new double[value.length];
        }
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
        for (int at = base; at < base + level.length; at++) {
            product[at] = 1;
            immigrants[at] = 0;
            byShape[at] = 0;
            byDecay[at] = 0;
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
            crowdingSlope = crowding * (masses.logSlope(piece) - massSlope[pieces.cells()[piece]]);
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
