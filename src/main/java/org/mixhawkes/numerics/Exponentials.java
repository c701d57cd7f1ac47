package org.mixhawkes.numerics;

/**
 * exp over an array, in plain arithmetic that the JIT turns into vector instructions: a Taylor polynomial of x/1024,
 * squared ten times. Every JVM and processor gives the same bits.
 *
 * <p>The relative error is below 1e-12 for |x| ≤ 40 and below 1e-5 for |x| ≤ 350. Below −750 the result is 0.
 */
public final class Exponentials {
    private Exponentials() {}

    /** Replaces each of the first {@code size} values by its exponential. The loops are small enough to be unrolled. */
    public static void inPlace(double[] values, int size) {
        for (int j = 0; j < size; j++) {
            double y = Math.max(values[j], -760) * 0x1p-10;
            values[j] = 1
                    + y
                            * (1
                                    + y
                                            * (1.0 / 2
                                                    + y
                                                            * (1.0 / 6
                                                                    + y
                                                                            * (1.0 / 24
                                                                                    + y
                                                                                            * (1.0 / 120
                                                                                                    + y
                                                                                                            * (1.0 / 720
                                                                                                                    + y
                                                                                                                            * (1.0
                                                                                                                                    / 5040)))))));
        }
        for (int j = 0; j < size; j++) {
            double power = values[j];
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            values[j] = power * power;
        }
    }
}
