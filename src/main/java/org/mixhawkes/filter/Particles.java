package org.mixhawkes.filter;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.numerics.Variates;

/**
 * Weighted values of the offspring intensity, each with a belief about the multipliers if the background wanders.
 * The mean weight estimates the probability of the diary so far. While
 * nothing latent bears on the intensity, one particle stands for all.
 */
final class Particles {
    final int capacity;
    final double[] excitation;
    final double[] logWeight;
    /** Empty if the background does not wander. */
    RateBelief[] beliefs;

    int size = 1;
    private RateBelief[] spare;

    private final int[] ancestor;
    private final long[] order;
    private final double[] scratch;

    Particles(int capacity, Optional<MultiplierLaw> law, Variates random) {
        beliefs = beliefs(capacity, law, random);
        spare = beliefs(capacity, law, random);
        this.capacity = capacity;
        excitation = new double[capacity];
        logWeight = new double[capacity];
        ancestor = new int[capacity];
        order = new long[capacity];
        scratch = new double[capacity];
    }

    private static RateBelief[] beliefs(int capacity, Optional<MultiplierLaw> law, Variates random) {
        return law.stream()
                .flatMap(shared ->
                        Stream.generate(() -> new RateBelief(shared, random)).limit(capacity))
                .toArray(RateBelief[]::new);
    }

    boolean wander() {
        return beliefs.length > 0;
    }

    void spread() {
        for (int i = size; i < beliefs.length; i++) {
            beliefs[i].copy(beliefs[0]);
        }
        Arrays.fill(excitation, size, capacity, excitation[0]);
        Arrays.fill(logWeight, size, capacity, logWeight[0]);
        size = capacity;
    }

    /** Goes back to one particle if they all agree to rounding error. */
    void gather() {
        for (int i = 1; i < size; i++) {
            if (Math.abs(excitation[i] - excitation[0]) > 1e-13 * excitation[0]) {
                return;
            }
        }
        logWeight[0] = logMeanWeight();
        size = 1;
    }

    double logMeanWeight() {
        return LogSums.mean(Arrays.copyOf(logWeight, size));
    }

    /**
     * Resamples systematically if the effective size is below half, as an auxiliary particle filter does (Pitt and
     * Shephard 1999): by weight times promise, with the promise then divided out, so any promise leaves it unbiased.
     *
     * @param logPromise a guess at the log probability of what each particle must explain next
     * @param companions more values that belong to the particles
     */
    void resample(double[] logPromise, Variates random, double[]... companions) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            scratch[i] = logWeight[i] + logPromise[i];
            largest = scratch[i] > largest ? scratch[i] : largest;
        }
        if (largest == Double.NEGATIVE_INFINITY) {
            return;
        }
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < size; i++) {
            double weight = InlineMath.exp(scratch[i] - largest);
            sum += weight;
            squares += weight * weight;
            scratch[i] = sum;
        }
        if (!(2 * sum * sum < size * squares)) {
            return;
        }
        chooseAncestors(random);
        double logMean = largest + Math.log(sum / size);
        for (int i = 0; i < size; i++) {
            logWeight[i] = logMean - logPromise[ancestor[i]];
        }
        inheritState();
        for (double[] companion : companions) {
            inherit(companion);
        }
    }

    /** The same at any effective size, along the particles in the order of their excitation. None may have a belief. */
    void resampleInOrder(double[] logPromise, Variates random) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            order[i] = (long) Float.floatToRawIntBits((float) excitation[i]) << 32 | i;
            largest = Math.max(largest, logWeight[i] + logPromise[i]);
        }
        if (!(largest > Double.NEGATIVE_INFINITY)) {
            return;
        }
        Arrays.sort(order, 0, size);
        double sum = 0;
        for (int rank = 0; rank < size; rank++) {
            int i = (int) order[rank];
            sum += InlineMath.exp(logWeight[i] + logPromise[i] - largest);
            scratch[rank] = sum;
        }
        chooseAncestors(random);
        double logMean = largest + InlineMath.log(sum / size);
        for (int i = 0; i < size; i++) {
            ancestor[i] = (int) order[ancestor[i]];
            logWeight[i] = logMean - logPromise[ancestor[i]];
        }
        inherit(excitation);
    }

    /** Resamples by weights that the caller keeps, and must then make even. */
    void resampleBy(double[] weights, Variates random) {
        for (int i = 0; i < size; i++) {
            scratch[i] = weights[i] + (i == 0 ? 0 : scratch[i - 1]);
        }
        chooseAncestors(random);
        inheritState();
    }

    /** Systematically, by the running sums of the weights in {@code scratch}. */
    private void chooseAncestors(Variates random) {
        double offset = random.uniform();
        double sum = scratch[size - 1];
        for (int i = 0, from = 0; i < size; i++) {
            double point = Math.min(sum, (i + offset) * sum / size);
            while (scratch[from] < point) {
                from++;
            }
            ancestor[i] = from;
        }
    }

    private void inheritState() {
        inherit(excitation);
        RateBelief[] parents = beliefs;
        beliefs = spare;
        spare = parents;
        for (int i = 0; wander() && i < size; i++) {
            beliefs[i].copy(parents[ancestor[i]]);
        }
    }

    private void inherit(double[] values) {
        System.arraycopy(values, 0, scratch, 0, size);
        for (int i = 0; i < size; i++) {
            values[i] = scratch[ancestor[i]];
        }
    }
}
