package org.mixhawkes.sampler;

import java.util.function.DoubleUnaryOperator;
import org.mixhawkes.process.Variates;

/** Slice sampling with stepping out and shrinkage (Neal 2003, figures 3 and 5). */
final class SliceStep {
    private static final int MOST_STEPS = 32;

    private SliceStep() {}

    /** The next point. The last call of {@code logDensity} is at that point, so the caller's state is left there. */
    static double draw(DoubleUnaryOperator logDensity, double from, double width, Variates random) {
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
        while (true) {
            double x = random.uniform(lower, upper);
            if (logDensity.applyAsDouble(x) >= level || x == from) {
                return x;
            }
            if (x < from) {
                lower = x;
            } else {
                upper = x;
            }
        }
    }
}
