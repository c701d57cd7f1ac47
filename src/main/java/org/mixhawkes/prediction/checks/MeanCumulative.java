package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/**
 * The mean cumulative function of some subjects, M(t) = ∫ dN / Y, where Y is the number tracked (Nelson and Aalen). A bin's
 * events are spread evenly over it, which is of no account where all subjects have the same bins.
 */
public final class MeanCumulative {
    private static final int MOST_TIMES = 400;
    private static final double Z = 1.959963984540054;

    private final List<Diary> diaries;
    /** Every time at which Y or the density of events may change. Piece k is (knots[k − 1], knots[k]]. */
    private final double[] knots;
    /** 1 / Y in each piece, or 0 where nobody is tracked. */
    private final double[] weight;
    /** ∫ du / Y up to each knot. */
    private final double[] exposure;
    /** The knots at which the function is given. */
    private final double[] times;

    public MeanCumulative(List<Diary> diaries) {
        this.diaries = diaries;
        knots = diaries.stream()
                .flatMapToDouble(
                        diary -> DoubleStream.concat(Arrays.stream(diary.edges()), Arrays.stream(diary.times())))
                .sorted()
                .distinct()
                .toArray();
        int[] joining = new int[knots.length];
        for (Diary diary : diaries) {
            for (int k = 0; k < diary.stretches(); k++) {
                if (diary.stretch(k).isTracked()) {
                    joining[knot(diary.edges()[k])]++;
                    joining[knot(diary.edges()[k + 1])]--;
                }
            }
        }
        weight = new double[knots.length];
        exposure = new double[knots.length];
        for (int k = 1, tracked = 0; k < knots.length; k++) {
            tracked += joining[k - 1];
            weight[k] = tracked == 0 ? 0 : 1.0 / tracked;
            exposure[k] = exposure[k - 1] + weight[k] * (knots[k] - knots[k - 1]);
        }
        int count = Math.min(MOST_TIMES, knots.length);
        times = IntStream.range(0, count)
                .mapToDouble(k -> knots[(int) ((long) k * (knots.length - 1) / (count - 1))])
                .toArray();
    }

    public double[] times() {
        return times.clone();
    }

    /**
     * M with its 95% limits, on the log scale, at each time. The variance is that of Lawless and Nadeau, Σᵢ (∫ Yᵢ (dNᵢ − dM) / Y)²,
     * which allows for clustering and for differences between subjects. One subject gives no limits.
     */
    public List<Band> observed() {
        double[] share = new double[knots.length];
        for (Diary diary : diaries) {
            Arrays.stream(diary.times()).forEach(time -> share[knot(time)]++);
            for (int k = 0; k < diary.stretches(); k++) {
                double density = diary.stretch(k).count() / (diary.edges()[k + 1] - diary.edges()[k]);
                for (int piece = density == 0 ? knots.length : knot(diary.edges()[k]) + 1;
                        piece < knots.length && knots[piece] <= diary.edges()[k + 1];
                        piece++) {
                    share[piece] += density * (knots[piece] - knots[piece - 1]);
                }
            }
        }
        // From the events in each piece to ∫ dM / Y, which is what a subject who is always tracked is expected to add.
        Arrays.setAll(share, k -> (k == 0 ? 0 : share[k - 1]) + share[k] * weight[k] * weight[k]);
        double[] mean = new double[times.length];
        double[] variance = new double[times.length];
        for (Diary diary : diaries) {
            double[] seen = new double[times.length];
            double[] expected = new double[times.length];
            Arrays.stream(diary.times()).forEach(time -> seen[firstFrom(times, time)] += weight[knot(time)]);
            for (int k = 0; k < diary.stretches(); k++) {
                double start = diary.edges()[k];
                double stop = diary.edges()[k + 1];
                if (diary.stretch(k).isTracked()) {
                    addBin(seen, start, stop, diary.stretch(k).count());
                    addRise(expected, start, stop, 1, time -> share[knot(time)]);
                }
            }
            cumulate(seen);
            cumulate(expected);
            Arrays.setAll(mean, k -> mean[k] + seen[k]);
            Arrays.setAll(variance, k -> variance[k] + Math.pow(seen[k] - expected[k], 2));
        }
        return IntStream.range(0, times.length)
                .mapToObj(k -> {
                    double factor = diaries.size() == 1
                            ? Double.NaN
                            : mean[k] == 0 ? 1 : Math.exp(Z * Math.sqrt(variance[k]) / mean[k]);
                    return new Band(mean[k], mean[k] / factor, mean[k] * factor);
                })
                .toList();
    }

    /** The same function of the replicates of these subjects, who are at these places in the fit: by time, then by replicate. */
    public double[][] replicated(Posterior fit, int[] places, CheckPlan plan, Monitor monitor) {
        Replicator replicator = new Replicator(fit, plan);
        double[][] curves = new double[replicator.replicates()][times.length];
        Parallel.run("Replicating", places.length, 1, monitor, subject -> {
            Replicator.Diaries own = replicator.of(places[subject]);
            // What one event in each bin adds to the steps, from the first that it touches.
            int[] first = new int[own.bins().size()];
            double[][] rises = new double[first.length][];
            double[] scratch = new double[times.length];
            for (int k = 0; k < first.length; k++) {
                addBin(scratch, own.bins().starts()[k], own.bins().stops()[k], 1);
                first[k] = firstFrom(times, own.bins().starts()[k]);
                int end = Math.min(times.length, firstFrom(times, own.bins().stops()[k]) + 1);
                rises[k] = Arrays.copyOfRange(scratch, first[k], end);
                Arrays.fill(scratch, first[k], end, 0);
            }
            for (int replicate = 0; replicate < curves.length; replicate++) {
                double[] counts = own.counts(Replicator.Source.FITTED, replicate);
                for (int k = 0; k < counts.length; k++) {
                    for (int step = 0; counts[k] > 0 && step < rises[k].length; step++) {
                        // The count of a replicate that exploded is infinite.
                        curves[replicate][first[k] + step] += rises[k][step] > 0 ? counts[k] * rises[k][step] : 0;
                    }
                }
            }
        });
        Arrays.stream(curves).forEach(MeanCumulative::cumulate);
        double[][] byTime = new double[times.length][];
        Arrays.setAll(
                byTime,
                k -> Arrays.stream(curves).mapToDouble(curve -> curve[k]).toArray());
        return byTime;
    }

    private void addBin(double[] steps, double start, double stop, double count) {
        if (count > 0) {
            addRise(
                    steps,
                    start,
                    stop,
                    count / (stop - start),
                    time -> exposure[knot(time)] - weight[knot(time)] * (knots[knot(time)] - time));
        }
    }

    /** Adds to the step that ends at each time a multiple of what an integral gains in the part of (start, stop] within it. */
    private void addRise(double[] steps, double start, double stop, double multiple, DoubleUnaryOperator integral) {
        for (int k = Math.max(1, firstFrom(times, start)); k < times.length && times[k - 1] < stop; k++) {
            double rise = integral.applyAsDouble(Math.min(stop, times[k]))
                    - integral.applyAsDouble(Math.max(start, times[k - 1]));
            steps[k] += multiple * rise;
        }
    }

    private int knot(double time) {
        return firstFrom(knots, time);
    }

    private static int firstFrom(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found >= 0 ? found : -found - 1;
    }

    private static void cumulate(double[] steps) {
        for (int k = 1; k < steps.length; k++) {
            steps[k] += steps[k - 1];
        }
    }
}
