package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import org.mixhawkes.prediction.checks.Replicator.Source;

/**
 * A subject's cumulative tracked events, seen and replicated, at time 0 and at the ends of evenly spaced bins.
 *
 * @param replicated by replicate, then by time
 */
record Trajectory(String id, double[] times, double[] observed, double[][] replicated) {
    private static final int MAX_TIMES = 400;

    static Trajectory of(Replicator.Diaries diaries, int replicates) {
        TrackedBins bins = diaries.bins();
        int[] binsBefore = new int[Math.min(MAX_TIMES, bins.size() + 1)];
        Arrays.setAll(binsBefore, k -> (int) ((long) k * bins.size() / (binsBefore.length - 1)));
        double[] times = Arrays.stream(binsBefore)
                .mapToDouble(count -> count == 0 ? 0 : bins.stops()[count - 1])
                .toArray();
        double[][] replicated = new double[replicates][];
        Arrays.setAll(replicated, replicate -> cumulate(diaries.counts(Source.FITTED, replicate), binsBefore));
        return new Trajectory(diaries.id(), times, cumulate(bins.observed(), binsBefore), replicated);
    }

    private static double[] cumulate(double[] counts, int[] binsBefore) {
        double[] sums = new double[binsBefore.length];
        for (int k = 1; k < sums.length; k++) {
            sums[k] = sums[k - 1]
                    + Arrays.stream(counts, binsBefore[k - 1], binsBefore[k]).sum();
        }
        return sums;
    }

    double[] replicatedAt(int time) {
        return Arrays.stream(replicated).mapToDouble(path -> path[time]).toArray();
    }
}
