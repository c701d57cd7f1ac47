package org.mixhawkes.numerics;

import java.util.function.DoubleUnaryOperator;

/** Slice sampling with stepping out and shrinkage (Neal 2003, figures 3 and 5), and its over-relaxed form (section 6). */
public final class SliceStep {
    private static final int MOST_STEPS = 32;

    private static final int HALVINGS = 5;

    private SliceStep() {}

    /** The points where the log density exceeds a level, and an interval found by stepping out from one of them. */
    private record Slice(DoubleUnaryOperator logDensity, double level, double lower, double upper) {
        static Slice around(DoubleUnaryOperator logDensity, double from, double width, Variates random) {
            double level = logDensity.applyAsDouble(from) - random.exponential();
            if (!Double.isFinite(level)) {
                throw new IllegalStateException("The chain's state has log density " + level);
            }
            double lower = from - width * random.uniform();
            double upper = lower + width;
            int down = random.below(MOST_STEPS);
            int up = MOST_STEPS - 1 - down;
            while (down-- > 0 && logDensity.applyAsDouble(lower) > level) {
                lower -= width;
            }
            while (up-- > 0 && logDensity.applyAsDouble(upper) > level) {
                upper += width;
            }
            return new Slice(logDensity, level, lower, upper);
        }

        boolean holds(double x) {
            return logDensity.applyAsDouble(x) >= level;
        }
    }

    /** The next point. The last call of {@code logDensity} is at that point, so the caller's state is left there. */
    public static double draw(DoubleUnaryOperator logDensity, double from, double width, Variates random) {
        Slice slice = Slice.around(logDensity, from, width, random);
        double lower = slice.lower;
        double upper = slice.upper;
        while (true) {
            double x = random.uniform(lower, upper);
            if (slice.holds(x) || x == from) {
                return x;
            }
            if (x < from) {
                lower = x;
            } else {
                upper = x;
            }
        }
    }

    /** The point as far from the slice's one end as {@code from} is from the other. The ends are found by bisection. */
    public static double reflect(DoubleUnaryOperator logDensity, double from, double width, Variates random) {
        Slice slice = Slice.around(logDensity, from, width, random);
        double lower = slice.lower;
        double upper = slice.upper;
        double step = width;
        int halvings = HALVINGS;
        boolean narrow = upper - lower < 1.1 * width;
        for (; narrow && halvings > 0 && !slice.holds(lower + step / 2); halvings--) {
            step /= 2;
            lower += from > lower + step ? step : 0;
            upper = lower + step;
        }
        double start = lower;
        double end = upper;
        for (; halvings > 0; halvings--) {
            step /= 2;
            start += slice.holds(start + step) ? 0 : step;
            end -= slice.holds(end - step) ? 0 : step;
        }
        double x = start + end - from;
        return x >= lower && x <= upper && slice.holds(x) ? x : from;
    }
}
