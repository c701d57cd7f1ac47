package org.mixhawkes.numerics;

/** A product of intensities stands in for the sum of their logs. It is rescaled whenever it leaves these bounds. */
public final class ScaledProduct {
    public static final double LARGE = 0x1p400;
    public static final double SMALL = 0x1p-400;

    private static final double LOG_LARGE = StrictMath.log(LARGE);

    private ScaledProduct() {}

    /** The log of product·LARGE^rescaled. */
    public static double log(double product, int rescaled) {
        return InlineMath.log(product) + rescaled * LOG_LARGE;
    }
}
