package org.mixhawkes.sampler;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.process.Variates;
import org.mixhawkes.text.InputException;

/**
 * The events of one gap, grown a family at a time. Above a branching ratio r of 1, a family dies out with probability
 * q = exp(r(q − 1)), and one that does is a family of ratio r·q below 1. Only those are drawn, so nothing explodes.
 */
final class Families {
    /** The most events, seen and latent, that one subject may have. */
    static final int MOST_EVENTS = 5_000_000;

    private static final int LARGEST_BUCKET = 32;

    private double[] time = new double[64];
    private int[] bucketEnd = new int[0];
    private int size;
    private @Nullable History history;
    private double lower;
    private double upper;
    private double meanLag;
    private double extinction;
    private double ratio;
    private double childless;

    void begin(History subject, double from, double to, double branchingRatio, double decay) {
        history = subject;
        lower = from;
        upper = to;
        meanLag = 1 / decay;
        extinction = branchingRatio > 1 ? extinction(branchingRatio) : 1;
        ratio = branchingRatio;
        childless = Math.exp(-ratio * extinction);
        size = 0;
    }

    /** q, by which the rate of founders must be multiplied. */
    double extinction() {
        return extinction;
    }

    void keep(double event) {
        add(event);
    }

    void growFromKept() {
        for (int j = size - 1; j >= 0; j--) {
            growChildren(time[j], ratio);
        }
    }

    /** Gives a parent with this branching ratio new families, of those that start in the gap. */
    void growChildren(double parent, double parentRatio) {
        Variates random = subject().random;
        for (double spent = random.exponential(); spent < parentRatio * extinction; spent += random.exponential()) {
            double child = parent + meanLag * random.exponential();
            if (child > lower) {
                grow(child);
            }
        }
    }

    /** Adds the founder and its descendants, unless one of them falls after the gap. */
    void grow(double founder) {
        if (founder > upper) {
            return;
        }
        Variates random = subject().random;
        double mean = ratio * extinction;
        int first = size;
        add(founder > lower ? founder : Math.nextUp(lower));
        for (int j = first; j < size; j++) {
            // The number of children is Poisson, by inversion.
            double rest = random.uniform() - childless;
            double mass = childless;
            for (int children = 1; rest > 0 && mass > 0; children++) {
                double child = time[j] + meanLag * random.exponential();
                if (child > upper) {
                    size = first;
                    return;
                }
                add(child);
                mass *= mean / children;
                rest -= mass;
            }
        }
    }

    private void add(double event) {
        if (size == time.length) {
            // A family past the limit may yet be discarded, so it gets some room.
            requireWithinLimit(subject(), size / 2);
            State.checkInterrupt();
            time = Arrays.copyOf(time, 2 * size);
        }
        time[size++] = event;
    }

    /** A bucket sort, since the times are spread over the gap.  */
    void appendInOrder(Events into, int stretch) {
        int base = into.size;
        into.reserve(base + size);
        into.size += size;
        double[] sorted = into.time;
        int buckets = 2 * size;
        if (bucketEnd.length < buckets + 2) {
            bucketEnd = new int[2 * buckets + 2];
        }
        Arrays.fill(bucketEnd, 0, buckets + 2, 0);
        double perTime = buckets / (upper - lower);
        for (int j = 0; j < size; j++) {
            bucketEnd[1 + (int) ((time[j] - lower) * perTime)]++;
        }
        int largest = 0;
        for (int k = 1; k <= buckets + 1; k++) {
            largest = Math.max(largest, bucketEnd[k]);
            bucketEnd[k] += bucketEnd[k - 1];
        }
        for (int j = 0; j < size; j++) {
            sorted[base + bucketEnd[(int) ((time[j] - lower) * perTime)]++] = time[j];
        }
        for (int k = 0; largest > LARGEST_BUCKET && k <= buckets; k++) {
            int start = k == 0 ? 0 : bucketEnd[k - 1];
            if (bucketEnd[k] - start > LARGEST_BUCKET) {
                Arrays.sort(sorted, base + start, base + bucketEnd[k]);
            }
        }
        Events.insertionSort(sorted, base, base + size);
        for (int j = base; j < base + size; j++) {
            into.logTime[j] = Math.log(sorted[j]);
        }
        Arrays.fill(into.stretch, base, base + size, stretch);
    }

    private History subject() {
        return Objects.requireNonNull(history);
    }

    /** The root of q = exp(r(q − 1)) below 1, by Newton's method from 0. */
    private static double extinction(double ratio) {
        double q = 0;
        for (int iteration = 0; iteration < 100; iteration++) {
            double value = Math.exp(ratio * (q - 1));
            double step = (value - q) / (1 - ratio * value);
            if (!(step > 1e-15 * q)) {
                break;
            }
            q += step;
        }
        return q;
    }

    static void requireWithinLimit(History history, long events) {
        if (events > MOST_EVENTS) {
            throw new InputException("Subject " + history.subject.id() + " would have more than " + MOST_EVENTS
                    + " events once its untracked time is filled in, which is the limit. Its rate is high and its gaps"
                    + " are long: check its times for a slip such as a wrong year, start its diary later with `origin`,"
                    + " or bound the branching ratio with `re(gamma, max_ratio = 0.99)`.");
        }
    }
}
