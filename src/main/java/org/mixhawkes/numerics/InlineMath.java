package org.mixhawkes.numerics;

/**
 * exp and log from a table and a short polynomial, for the sampler's inner loops: they are inlined, where those of
 * {@link Math} are calls. The relative error is below 1e-13, and every JVM and processor gives the same bits.
 */
public final class InlineMath {
    private static final int STEPS = 256;
    private static final double LOG_2 = StrictMath.log(2);

    /** log(2)/256 in two parts, of which the first times any step count is exact. */
    private static final double STEP_HIGH = (float) (LOG_2 / STEPS);

    private static final double STEP_LOW = (LOG_2 / STEPS - STEP_HIGH) + 2.3190468138462996e-17 / STEPS;

    /** Adding this rounds to a whole number, which is left in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long MANTISSA = (1L << 52) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);

    /** The bits of 2^(k/256). */
    private static final long[] POWERS = new long[STEPS];

    // c = 1 + k/256, 1/c and log c. From c = 1.5 the last is log(c/2), so that nothing cancels just below 1.
    private static final double[] CENTRES = new double[2 * STEPS];
    private static final double[] INVERSES = new double[2 * STEPS];
    private static final double[] LOGS = new double[2 * STEPS];

    static {
        for (int k = 0; k < STEPS; k++) {
            POWERS[k] = Double.doubleToRawLongBits(StrictMath.pow(2, (double) k / STEPS));
        }
        for (int k = 0; k <= STEPS; k++) {
            CENTRES[k] = 1 + (double) k / STEPS;
            INVERSES[k] = 1 / CENTRES[k];
            LOGS[k] = StrictMath.log(k < STEPS / 2 ? CENTRES[k] : CENTRES[k] / 2);
        }
    }

    private InlineMath() {}

    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return x < -746 ? 0 : StrictMath.exp(x);
        }
        double rounded = x * (STEPS / LOG_2) + ROUNDER;
        long steps = Double.doubleToRawLongBits(rounded);
        rounded -= ROUNDER;
        double r = x - rounded * STEP_HIGH - rounded * STEP_LOW;
        double power = Double.longBitsToDouble(POWERS[(int) steps & (STEPS - 1)] + ((steps >>> 8) << 52));
        double square = r * r;
        return power + power * (r + square * (1.0 / 2 + r * (1.0 / 6) + square * (1.0 / 24)));
    }

    public static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int exponent = (int) (bits >> 52) - 1023;
        if (exponent < -1022 || exponent > 1023) {
            return StrictMath.log(x);
        }
        int k = ((int) ((bits >> 43) & (2 * STEPS - 1)) + 1) >> 1;
        double r = (Double.longBitsToDouble((bits & MANTISSA) | ONE) - CENTRES[k]) * INVERSES[k];
        double square = r * r;
        return ((exponent + ((k + STEPS / 2) >> 8)) * LOG_2 + LOGS[k])
                + (r + square * (r * (1.0 / 3) - 1.0 / 2 + square * (r * (1.0 / 5) - 1.0 / 4)));
    }

    /** log(1 + x), for x from 0 up. The second term restores what rounding the sum has lost. */
    public static double log1p(double x) {
        double sum = 1 + x;
        return x < 1e15 ? log(sum) + (x - (sum - 1)) / sum : log(sum);
    }
}
