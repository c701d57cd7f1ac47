package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.simulation.Path;

/** A subject's tracked time as bins (starts[k], stops[k]], each within the stretch {@code stretches[k]}. */
public record TrackedBins(Diary diary, double[] starts, double[] stops, int[] stretches) {
    /** Exact times are counted in equal bins no wider than {@code cell}. */
    public static TrackedBins of(Diary diary, double cell) {
        DoubleStream.Builder starts = DoubleStream.builder();
        DoubleStream.Builder stops = DoubleStream.builder();
        IntStream.Builder stretches = IntStream.builder();
        for (int k = 0; k < diary.stretches(); k++) {
            if (!diary.stretch(k).isTracked()) {
                continue;
            }
            double from = diary.edges()[k];
            double to = diary.edges()[k + 1];
            int pieces = diary.stretch(k).isExact() ? (int) Math.max(1, Math.ceil((to - from) / cell)) : 1;
            double[] edges = evenEdges(from, to, pieces);
            for (int piece = 0; piece < pieces; piece++) {
                starts.add(edges[piece]);
                stops.add(edges[piece + 1]);
                stretches.add(k);
            }
        }
        return new TrackedBins(
                diary,
                starts.build().toArray(),
                stops.build().toArray(),
                stretches.build().toArray());
    }

    public static double[] evenEdges(double from, double to, int pieces) {
        double[] edges = new double[pieces + 1];
        Arrays.setAll(edges, k -> k == pieces ? to : from + (to - from) * k / pieces);
        return edges;
    }

    int size() {
        return stops.length;
    }

    public double[] observed() {
        return count(diary, Double.POSITIVE_INFINITY);
    }

    /** The counts that the diary would show of a path; infinite from an explosion on. */
    double[] count(Path path) {
        return count(diary.showing(path.times()), path.explodedAfter());
    }

    private double[] count(Diary shown, double explodedAfter) {
        double[] counts = new Path(shown.times(), explodedAfter).counts(starts, stops);
        for (int bin = 0; bin < counts.length; bin++) {
            counts[bin] += shown.stretch(stretches[bin]).count();
        }
        return counts;
    }
}
