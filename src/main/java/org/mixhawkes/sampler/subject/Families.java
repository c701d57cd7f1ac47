package org.mixhawkes.sampler.subject;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.threads.Threads;

/**
 * The events of one gap, grown a family at a time. Above a branching ratio r of 1, a family dies out with probability
 * q = exp(r(q − 1)), and one that does is a family of ratio r·q below 1. Only those are drawn, so nothing explodes.
 */
public final class Families {
    private static final int LARGEST_BUCKET = 32;

    private double[] time = new double[64];
    /** Each event's founder, and for each founder 1 while no descendant has fallen after the gap. */
    private int[] founder = new int[64];

    private int[] inside = new int[64];
    private int kept;
    private int[] bucketEnd = new int[0];
    private int size;
    private @Nullable History history;
    private double lower;
    private double upper;
    private double meanLag;
    private double extinction;
    private double ratio = Double.NaN;

    /**
     * Appends the subject's events from {@code first} to the end of a gap, together with new families that are founded in
     * (from, to] and end in the gap. Returns the first event after the gap.
     */
    public int addThoseThatEnd(History subject, int gap, double from, double to, int first, State state, Events into) {
        begin(subject, from, subject.gaps.upper()[gap], state.decay());
        int next = first;
        for (; next < subject.events.size && subject.events.time[next] <= upper; next++) {
            keep(subject.events.time[next]);
        }
        foundImmigrants(to, state.shape());
        growAndDrop();
        appendInOrder(into, subject.gaps.stretch()[gap]);
        return next;
    }

    void begin(History subject, double from, double to, double decay) {
        double branchingRatio = subject.jump.at(to) / decay;
        history = subject;
        lower = from;
        upper = to;
        meanLag = 1 / decay;
        if (branchingRatio != ratio) {
            ratio = branchingRatio;
            extinction = ratio > 1 ? extinction(ratio) : 1;
        }
        size = 0;
        kept = 0;
    }

    /** The events to be kept come first. */
    void keep(double event) {
        add(event);
        kept++;
    }

    /** Gives the kept events new children, of those that fall in the gap. */
    void foundFromKept() {
        Variates random = subject().random;
        double spacing = 1 / (ratio * extinction);
        for (double at = spacing * random.exponential(); at < kept; at += spacing * random.exponential()) {
            found(time[(int) at] + meanLag * random.exponential());
        }
    }

    /** Adds children of the events before the gap, who have this many still to come on average. */
    void foundFromEarlier(double expected) {
        Variates random = subject().random;
        for (double spent = random.exponential(); spent < expected * extinction; spent += random.exponential()) {
            found(lower + meanLag * random.exponential());
        }
    }

    /**
     * Adds the background events up to a time, of those whose families die out.
     *
     * @return the expected number of the others
     */
    double foundImmigrants(double until, double shape) {
        Variates random = subject().random;
        double scale = subject().rateByClock(upper);
        double spacing = 1 / (extinction * scale);
        double firstPower = subject().clock(lower, shape);
        double lastPower = subject().clock(until, shape);
        for (double power = firstPower + spacing * random.exponential();
                power < lastPower;
                power += spacing * random.exponential()) {
            found(subject().timeOnClock(power, shape));
        }
        return (1 - extinction) * scale * (lastPower - firstPower);
    }

    private void found(double event) {
        if (event <= upper) {
            add(event > lower ? event : Math.nextUp(lower));
        }
    }

    /** Adds the founders' descendants, then drops each family that has one after the gap. */
    void growAndDrop() {
        grow(0);
        int left = kept;
        for (int j = kept; j < size; j++) {
            time[left] = time[j];
            left += inside[founder[j]];
        }
        size = left;
    }

    /** Adds the founders' descendants, but gives up as soon as one falls after the gap. */
    boolean growIfAllEnd() {
        return grow(1);
    }

    /** The children are a Poisson process along the growing list of parents, which needs no branch on their number. */
    private boolean grow(int required) {
        Variates random = subject().random;
        double spacing = 1 / (ratio * extinction);
        for (double at = kept + spacing * random.exponential(); at < size; at += spacing * random.exponential()) {
            if (size == time.length) {
                enlarge();
            }
            int parent = (int) at;
            int family = founder[parent];
            double child = time[parent] + meanLag * random.exponential();
            int stays = inside[family] & ~(int) (Double.doubleToRawLongBits(upper - child) >>> 63);
            if (stays < required) {
                return false;
            }
            inside[family] = stays;
            time[size] = child;
            founder[size] = family;
            size += stays;
        }
        return true;
    }

    private void add(double event) {
        if (size == time.length) {
            enlarge();
        }
        time[size] = event;
        founder[size] = size;
        inside[size++] = 1;
    }

    private void enlarge() {
        // Families past the limit may yet be discarded, so they get some room.
        subject().requireWithinLimit(size / 2);
        Threads.checkInterrupt();
        time = Arrays.copyOf(time, 2 * size);
        founder = Arrays.copyOf(founder, 2 * size);
        inside = Arrays.copyOf(inside, 2 * size);
    }

    /** A bucket sort, since the times are spread over the gap.  */
    void appendInOrder(Events into, int stretch) {
        if (size == 0) {
            return;
        }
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
            into.logTime[j] = InlineMath.log(sorted[j]);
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
            double value = InlineMath.exp(ratio * (q - 1));
            double step = (value - q) / (1 - ratio * value);
            if (!(step > 1e-15 * q)) {
                break;
            }
            q += step;
        }
        return q;
    }
}
