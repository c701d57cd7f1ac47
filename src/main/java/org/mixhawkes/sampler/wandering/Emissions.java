package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.Levels;
import org.mixhawkes.sampler.state.Events;

/**
 * The likelihood e of each cell's events at each level l, with the noise and the parents summed out, and the derivatives
 * of its log. At a noise variance v, a piece of mass H gives (1 + vlH)^(−1/v)·Σ_m c_m·R_m·y^m. There y = l/(1 + vlH), c_m
 * is {@link EventShares#ways}, and R_m = (1 + v)(1 + 2v)…(1 + (m − 1)v).
 */
final class Emissions {
    /** The pieces whose factors are multiplied before a log is taken, and likewise the events. */
    private static final int RUN = 16;

    private static final int EVENTS_IN_A_RUN = 8;

    // By cell, then by level: e over a constant, the expected background events, and derivatives of log e.
    double[] value = new double[0];
    double[] immigrants = new double[0];
    double[] byScale = new double[0];
    double[] byShape = new double[0];
    double[] byDecay = new double[0];
    double[] byNoise = new double[0];

    /** By cell, its number of events. */
    int[] events = new int[0];

    private final EventShares shares;
    private final PieceMasses masses;
    private final double[] logs = new double[Levels.COUNT];
    private final double[] product = new double[Levels.COUNT];
    private final double[] coefficients = new double[RUN + 1];
    private final double[] shapeCoefficients = new double[RUN + 1];
    private final double[] noiseWays = new double[EventShares.CROWD + 1];
    private double[] level = new double[0];
    private double variance;
    private int base;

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
        reserve(pieces.cellCount());
        double constant = 0;
        for (int cell = 0, first = 0, event = 0; cell < pieces.cellCount(); cell++) {
            int last = first;
            while (last < pieces.size() && pieces.cells()[last] == cell) {
                last++;
            }
            base = cell * level.length;
            Arrays.fill(logs, 0);
            Arrays.fill(product, 1);
            int next = addEvents(all, event, pieces, first, last, isImmigrant);
            events[cell] = next - event;
            if (variance == 0) {
                addPoisson(first, last);
            }
            for (int run = first; variance > 0 && run < last; run += RUN) {
                addNoisy(run, Math.min(last, run + RUN));
            }
            constant += finishCell();
            event = next;
            first = last;
        }
        return constant;
    }

    private void reserve(int cells) {
        int size = cells * level.length;
        if (events.length < cells) {
            events = new int[cells];
            value = new double[size];
            immigrants = new double[size];
            byScale = new double[size];
            byShape = new double[size];
            byDecay = new double[size];
            byNoise = new double[size];
        }
        Arrays.fill(immigrants, 0, size, 0);
        Arrays.fill(byScale, 0, size, 0);
        Arrays.fill(byShape, 0, size, 0);
        Arrays.fill(byDecay, 0, size, 0);
        Arrays.fill(byNoise, 0, size, 0);
    }

    private double finishCell() {
        double largest = logs[0];
        for (int k = 1; k < level.length; k++) {
            largest = logs[k] > largest ? logs[k] : largest;
        }
        for (int k = 0; k < level.length; k++) {
            value[base + k] = product[k] * InlineMath.exp(logs[k] - largest);
        }
        return largest;
    }

    /** Takes in the events of some pieces, and returns the first event after them. */
    private int addEvents(Events all, int from, Pieces pieces, int first, int last, boolean[] isImmigrant) {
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
            if (stop - event == 1) {
                addOne(event, piece);
            } else if (stop - event <= EventShares.CROWD) {
                addFew(event, stop, piece);
            } else {
                addCrowd(event, stop, piece, isImmigrant);
            }
            multiplied += stop - event;
            for (int k = 0; multiplied >= EVENTS_IN_A_RUN && k < level.length; k++) {
                logs[k] += InlineMath.log(product[k]);
                product[k] = 1;
            }
            multiplied = multiplied >= EVENTS_IN_A_RUN ? 0 : multiplied;
            event = stop;
        }
        return event;
    }

    private void addOne(int event, int piece) {
        double own = shares.background[event];
        double other = shares.excitation[event];
        double crowding = variance * masses.mass[piece];
        double crowdingSlope = variance * masses.slope[piece];
        for (int k = 0; k < level.length; k++) {
            double y = level[k] / (1 + crowding * level[k]);
            double sum = own * y + other;
            double count = own * y / (sum + Double.MIN_NORMAL);
            product[k] *= sum;
            addSlopes(base + k, count, count * y, crowding, crowdingSlope);
            byShape[base + k] += count * shares.shapeScore[event];
            byDecay[base + k] += (1 - count) * shares.decayScore[event];
        }
    }

    private void addFew(int from, int to, int piece) {
        shares.expand(from, to);
        int degree = to - from;
        double[] ways = shares.ways;
        double rising = 1;
        double risingSlope = 0;
        for (int m = 0; m <= degree; m++) {
            ways[m] *= rising;
            shares.waysShape[m] *= rising;
            shares.waysDecay[m] *= rising;
            noiseWays[m] = ways[m] * risingSlope;
            rising *= 1 + m * variance;
            risingSlope += m * variance / (1 + m * variance);
        }
        double crowding = variance * masses.mass[piece];
        for (int k = 0; k < level.length; k++) {
            double y = level[k] / (1 + crowding * level[k]);
            double sum = 0;
            double derivative = 0;
            double shape = 0;
            double decay = 0;
            double noise = 0;
            for (int m = degree; m >= 0; m--) {
                derivative = derivative * y + sum;
                sum = sum * y + ways[m];
                shape = shape * y + shares.waysShape[m];
                decay = decay * y + shares.waysDecay[m];
                noise = noise * y + noiseWays[m];
            }
            double inverse = 1 / (sum + Double.MIN_NORMAL);
            double count = derivative * y * inverse;
            product[k] *= sum;
            addSlopes(base + k, count, count * y, crowding, variance * masses.slope[piece]);
            byShape[base + k] += shape * inverse;
            byDecay[base + k] += decay * inverse;
            byNoise[base + k] += noise * inverse;
        }
    }

    /** The one term of the sum that the events' labels pick out. */
    private void addCrowd(int from, int to, int piece, boolean[] isImmigrant) {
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
        double crowding = variance * masses.mass[piece];
        for (int k = 0; k < level.length; k++) {
            double y = level[k] / (1 + crowding * level[k]);
            logs[k] += log + count * InlineMath.log(y);
            addSlopes(base + k, count, count * y, crowding, variance * masses.slope[piece]);
            byShape[base + k] += shape;
            byDecay[base + k] += decay;
            byNoise[base + k] += noise;
        }
    }

    /** The derivatives of y^count, and of the scale in each background event's own rate. */
    private void addSlopes(int at, double count, double weighted, double crowding, double crowdingSlope) {
        immigrants[at] += count;
        byScale[at] += count - weighted * crowding;
        byNoise[at] -= weighted * crowding;
        byShape[at] -= weighted * crowdingSlope;
    }

    private void addPoisson(int first, int last) {
        double mass = 0;
        double slope = 0;
        for (int piece = first; piece < last; piece++) {
            mass += masses.mass[piece];
            slope += masses.slope[piece];
        }
        for (int k = 0; k < level.length; k++) {
            logs[k] -= level[k] * mass;
            byScale[base + k] -= level[k] * mass;
            byShape[base + k] -= level[k] * slope;
        }
    }

    /** Π (1 + xH)^(−1/v) at x = vl. The product is a polynomial in x that all levels share. */
    private void addNoisy(int first, int last) {
        int degree = last - first;
        coefficients[0] = 1;
        for (int n = 1; n <= degree; n++) {
            double mass = masses.mass[first + n - 1];
            double slope = masses.slope[first + n - 1];
            coefficients[n] = 0;
            shapeCoefficients[n] = 0;
            for (int m = n; m > 0; m--) {
                shapeCoefficients[m] += mass * shapeCoefficients[m - 1] + slope * coefficients[m - 1];
                coefficients[m] += mass * coefficients[m - 1];
            }
        }
        double precision = 1 / variance;
        for (int k = 0; k < level.length; k++) {
            double x = variance * level[k];
            double rest = 0;
            double restSlope = 0;
            double shape = 0;
            for (int m = degree; m > 0; m--) {
                restSlope = restSlope * x + rest;
                rest = rest * x + coefficients[m];
                shape = shape * x + shapeCoefficients[m];
            }
            double whole = 1 + x * rest;
            double inverse = 1 / whole;
            // The second term restores what rounding has lost of a small x.
            double log = precision * (InlineMath.log(whole) + (x * rest - (whole - 1)) * inverse);
            double expected = level[k] * (rest + x * restSlope) * inverse;
            logs[k] -= log;
            byScale[base + k] -= expected;
            byShape[base + k] -= level[k] * shape * inverse;
            byNoise[base + k] += log - expected;
        }
    }
}
