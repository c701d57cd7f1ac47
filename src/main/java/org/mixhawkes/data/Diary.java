package org.mixhawkes.data;

/**
 * What was seen of one subject over (0, T]. Stretch {@code k} is {@code (edges[k], edges[k + 1]]}, {@code edges[0]} is
 * 0, and the last stretch is tracked. Neighbouring untracked stretches are merged, and so are exact ones.
 *
 * @param counts for each stretch, the count of a bin, {@link #UNTRACKED} or {@link #EXACT}
 * @param times the events of the exact stretches: positive and strictly increasing
 */
public record Diary(double[] edges, int[] counts, double[] times) {
    public static final int UNTRACKED = -1;
    public static final int EXACT = -2;

    /** The diary of a subject of whom only covariates are known. */
    public static final Diary EMPTY = new Diary(new double[] {0}, new int[0], new double[0]);

    public int stretches() {
        return counts.length;
    }

    /** T, the end of follow-up. */
    public double end() {
        return edges[counts.length];
    }

    public double trackedTime() {
        double total = 0;
        for (int k = 0; k < counts.length; k++) {
            total += counts[k] == UNTRACKED ? 0 : edges[k + 1] - edges[k];
        }
        return total;
    }

    /** The number of events that were seen. */
    public int events() {
        int total = times.length;
        for (int count : counts) {
            total += Math.max(count, 0);
        }
        return total;
    }
}
