package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The values from which a centre, scale or cut point is learned: one for each subject, so that a long diary counts no
 * more than a short one. A variable that changes within subjects is weighted by time instead.
 */
public record ValueSample(double[] sorted, double[] weights, Weighting weighting) {
    enum Weighting {
        BY_SUBJECT,
        BY_TIME
    }

    /** The values that are not missing. */
    public static ValueSample of(Frame frame, double[] variable) {
        if (!frame.varies(variable)) {
            double[] values = frame.tracks().stream()
                    .mapToDouble(track -> variable[track.first()])
                    .filter(value -> !Double.isNaN(value))
                    .sorted()
                    .toArray();
            double[] ones = new double[values.length];
            Arrays.fill(ones, 1);
            return new ValueSample(values, ones, Weighting.BY_SUBJECT);
        }
        int[] order = IntStream.range(0, variable.length)
                .filter(profile -> frame.time()[profile] > 0 && !Double.isNaN(variable[profile]))
                .boxed()
                .sorted(Comparator.comparingDouble(profile -> variable[profile]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new ValueSample(
                Arrays.stream(order).mapToDouble(profile -> variable[profile]).toArray(),
                Arrays.stream(order)
                        .mapToDouble(profile -> frame.time()[profile])
                        .toArray(),
                Weighting.BY_TIME);
    }

    ValueSample between(double lower, double upper) {
        int from = (int) Arrays.stream(sorted).filter(value -> value < lower).count();
        int to = (int) Arrays.stream(sorted).filter(value -> value <= upper).count();
        return new ValueSample(Arrays.copyOfRange(sorted, from, to), Arrays.copyOfRange(weights, from, to), weighting);
    }

    boolean isEmpty() {
        return sorted.length == 0;
    }

    public double mean() {
        return IntStream.range(0, sorted.length)
                        .mapToDouble(k -> weights[k] * sorted[k])
                        .sum()
                / total();
    }

    /** 0 if all values are equal. */
    public double sd() {
        if (sorted[0] == sorted[sorted.length - 1]) {
            return 0;
        }
        double mean = mean();
        double squares = IntStream.range(0, sorted.length)
                .mapToDouble(k -> weights[k] * (sorted[k] - mean) * (sorted[k] - mean))
                .sum();
        return Math.sqrt(squares / (weighting == Weighting.BY_SUBJECT ? total() - 1 : total()));
    }

    /** R's default quantile (type 7); by time, the least value with that share of the time at or below it. */
    public double quantile(double probability) {
        if (weighting == Weighting.BY_SUBJECT) {
            double position = probability * (sorted.length - 1);
            int below = (int) Math.floor(position + 1e-9);
            double share = position - below;
            return share < 1e-9 ? sorted[below] : sorted[below] + share * (sorted[below + 1] - sorted[below]);
        }
        double left = probability * total() - weights[0];
        int at = 0;
        while (left > 0 && at + 1 < sorted.length) {
            left -= weights[++at];
        }
        return sorted[at];
    }

    /** The commonest value, and the least of those if several are. */
    double mode() {
        double best = sorted[0];
        double most = 0;
        double run = 0;
        for (int k = 0; k < sorted.length; k++) {
            run = weights[k] + (k > 0 && sorted[k] == sorted[k - 1] ? run : 0);
            if (run > most) {
                most = run;
                best = sorted[k];
            }
        }
        return best;
    }

    double[] distinct() {
        return Arrays.stream(sorted).distinct().toArray();
    }

    private double total() {
        return Arrays.stream(weights).sum();
    }
}
