package org.mixhawkes.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What was seen of one subject over (0, T]. Stretch {@code k} is {@code (edges[k], edges[k + 1]]}, {@code edges[0]} is
 * 0, and the last stretch is tracked. Neighbouring untracked stretches are merged, and so are exact ones.
 *
 * @param times the events of the exact stretches: positive and strictly increasing
 * @param later how the diary would be kept after its end
 */
public record Diary(double[] edges, Stretch[] entries, double[] times, Recording later) {
    public Diary(double[] edges, Stretch[] entries, double[] times) {
        this(edges, entries, times, entries.length == 0 ? Recording.FULL : entries[entries.length - 1].recording());
    }

    /** The diary of a subject of whom only covariates are known. */
    public static final Diary EMPTY = new Diary(new double[] {0}, new Stretch[0], new double[0]);

    /** Exact times, with no untracked time. */
    public static Diary ofTimes(double[] times, double end) {
        return new Diary(new double[] {0, end}, new Stretch[] {Stretch.EXACT}, times);
    }

    public int stretches() {
        return entries.length;
    }

    public Stretch stretch(int k) {
        return entries[k];
    }

    public boolean has(Predicate<Stretch> test) {
        return Arrays.stream(entries).anyMatch(test);
    }

    public boolean hasGaps() {
        return has(stretch -> !stretch.isTracked());
    }

    public boolean isPartial() {
        return has(Stretch::isPartial);
    }

    /** Whether some events go unreported, in it or after it. */
    public boolean missesEvents() {
        return later.missesEvents() || has(stretch -> stretch.recording().missesEvents());
    }

    /** T, the end of follow-up. */
    public double end() {
        return edges[entries.length];
    }

    public double trackedTime() {
        double total = 0;
        for (int k = 0; k < entries.length; k++) {
            total += entries[k].isTracked() ? edges[k + 1] - edges[k] : 0;
        }
        return total;
    }

    /** The number of events that were seen, with each range at its lower end. Far more than {@link Limits#EVENTS} do not overflow it. */
    public int events() {
        long total = times.length;
        for (Stretch stretch : entries) {
            total += stretch.count();
        }
        return (int) Math.min(total, Integer.MAX_VALUE);
    }

    /** How the first tracked time after this time was kept, or would be. */
    public Recording recordingAfter(double time) {
        int found = Arrays.binarySearch(edges, time);
        int k = found >= 0 ? found : Math.max(0, -found - 2);
        while (k < entries.length && !entries[k].isTracked()) {
            k++;
        }
        return k < entries.length ? entries[k].recording() : later;
    }

    /** The same entries, had each event been written down with this probability. */
    public Diary reportedWith(double probability) {
        Map<Stretch, Stretch> changed = new HashMap<>();
        return new Diary(
                edges,
                Arrays.stream(entries)
                        .map(one -> changed.computeIfAbsent(
                                one,
                                old -> old.under(new Recording(old.recording().top(), probability))))
                        .toArray(Stretch[]::new),
                times,
                new Recording(later.top(), probability));
    }

    /** How many of the exact times are no later than this one. */
    public int timesUpTo(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** What had been seen by a time. A bin that it falls inside is left out, and so is untracked time at the end. */
    public Diary upTo(double time) {
        int size = 0;
        for (int k = 0; k < entries.length && edges[k] < time; k++) {
            size = entries[k].isExact() || (entries[k].isTracked() && edges[k + 1] <= time) ? k + 1 : size;
        }
        double[] cut = Arrays.copyOf(edges, size + 1);
        cut[size] = Math.min(cut[size], time);
        return new Diary(cut, Arrays.copyOf(entries, size), Arrays.copyOf(times, timesUpTo(time)));
    }

    /** A run of empty bins says no more than one wide one, which is quicker to work with. */
    public Diary withEmptyBinsJoined() {
        int[] kept = IntStream.range(0, entries.length)
                .filter(k -> k == 0 || !entries[k].isEmptyBin() || !entries[k].equals(entries[k - 1]))
                .toArray();
        double[] joined = new double[kept.length + 1];
        Arrays.setAll(joined, k -> k < kept.length ? edges[kept[k]] : end());
        return new Diary(joined, Arrays.stream(kept).mapToObj(this::stretch).toArray(Stretch[]::new), times);
    }

    /** What a diary that is kept like this one would show of these reported events, which are in order. */
    public Diary showing(double[] events) {
        Stretch[] shown = new Stretch[entries.length];
        DoubleStream.Builder exact = DoubleStream.builder();
        for (int k = 0, next = 0; k < entries.length; k++) {
            int first = next;
            for (; next < events.length && events[next] <= edges[k + 1]; next++) {
                if (entries[k].isExact()) {
                    exact.add(events[next]);
                }
            }
            shown[k] = entries[k].showing(next - first);
        }
        return new Diary(edges, shown, exact.build().toArray());
    }
}
