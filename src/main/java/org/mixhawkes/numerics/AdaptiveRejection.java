package org.mixhawkes.numerics;

/** Adaptive rejection sampling from a log-concave density, under an envelope of tangents (Gilks and Wild 1992). */
public final class AdaptiveRejection {
    private static final int MOST_POINTS = 200;

    /** A concave log density. */
    public interface Target {
        /** Returns the log density, and puts its derivative in {@code slope[0]}. */
        double at(double x, double[] slope);
    }

    private final double[] point = new double[MOST_POINTS];
    private final double[] value = new double[MOST_POINTS];
    private final double[] slope = new double[MOST_POINTS];

    /** Tangent k is the envelope from {@code edge[k]} to {@code edge[k + 1]}. */
    private final double[] edge = new double[MOST_POINTS + 1];

    private final double[] mass = new double[MOST_POINTS];
    private final double[] lastSlope = new double[1];
    private int size;

    /** A draw on (lowest, ∞), where {@code lowest} is 0 or −∞. The search for the mode starts at {@code near}. */
    public double draw(Target target, double lowest, double near, double scale, Variates random) {
        size = 0;
        add(target, near);
        for (double step = scale; size < 2 || slope[size - 1] * step > -0.1; step *= 2) {
            add(target, point[size - 1] + step);
        }
        for (double step = scale; slope[0] * step < 0.1 && point[0] - step > lowest; step *= 2) {
            add(target, point[0] - step);
        }
        while (true) {
            double pick = random.uniform() * weigh(lowest);
            int k = 0;
            while (k < size - 1 && pick > mass[k]) {
                pick -= mass[k++];
            }
            double x = withinPiece(k, random.uniform());
            double envelope = tangent(k, x);
            if (x > lowest && random.accepts(add(target, x) - envelope)) {
                return x;
            }
        }
    }

    private double add(Target target, double x) {
        double logDensity = target.at(x, lastSlope);
        if (size == MOST_POINTS || Double.isNaN(logDensity)) {
            throw new IllegalStateException("Adaptive rejection sampling found no envelope near " + x);
        }
        if (logDensity == Double.NEGATIVE_INFINITY) {
            // Too far out for a tangent: one half way back to the others serves as well.
            add(target, (x + (x < point[0] ? point[0] : point[size - 1])) / 2);
            return logDensity;
        }
        int k = size++;
        for (; k > 0 && point[k - 1] > x; k--) {
            point[k] = point[k - 1];
            value[k] = value[k - 1];
            slope[k] = slope[k - 1];
        }
        point[k] = x;
        value[k] = logDensity;
        slope[k] = lastSlope[0];
        for (int j = Math.max(k, 1); j <= Math.min(k + 1, size - 1); j++) {
            if (slope[j] - slope[j - 1] > 1e-6 * (1 + Math.abs(slope[j]))) {
                throw new IllegalStateException("A conditional density is not log-concave near " + x);
            }
        }
        return logDensity;
    }

    private double tangent(int k, double x) {
        return value[k] + slope[k] * (x - point[k]);
    }

    /** Sets the edges and the masses, up to a common factor, and returns their sum. */
    private double weigh(double lowest) {
        edge[0] = lowest;
        edge[size] = Double.POSITIVE_INFINITY;
        for (int k = 1; k < size; k++) {
            double crossing = point[k] - (tangent(k - 1, point[k]) - value[k]) / (slope[k - 1] - slope[k]);
            // Any edge between the two points gives an envelope; rounding may put the crossing elsewhere.
            edge[k] = crossing >= point[k - 1] && crossing <= point[k] ? crossing : (point[k - 1] + point[k]) / 2;
        }
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            highest = Math.max(highest, tangent(k, peak(k)));
        }
        double total = 0;
        for (int k = 0; k < size; k++) {
            double width = edge[k + 1] - edge[k];
            double steepness = Math.abs(slope[k]);
            mass[k] = Math.exp(tangent(k, peak(k)) - highest)
                    * (steepness == 0 ? width : -Math.expm1(-steepness * width) / steepness);
            total += mass[k];
        }
        return total;
    }

    private double peak(int k) {
        return slope[k] > 0 ? edge[k + 1] : edge[k];
    }

    private double withinPiece(int k, double uniform) {
        double width = edge[k + 1] - edge[k];
        return slope[k] == 0
                ? edge[k] + uniform * width
                : peak(k) + Math.log1p(uniform * Math.expm1(-Math.abs(slope[k]) * width)) / slope[k];
    }
}
