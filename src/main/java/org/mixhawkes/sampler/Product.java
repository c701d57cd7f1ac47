package org.mixhawkes.sampler;

import org.mixhawkes.process.Quick;

/** A product of intensities stands in for the sum of their logs. It is rescaled whenever it leaves these bounds. */
final class Product {
    static final double LARGE = 0x1p400;
    static final double SMALL = 0x1p-400;

    private static final double LOG_LARGE = StrictMath.log(LARGE);

    private Product() {}

    /** The log of product·LARGE^rescaled. */
    static double log(double product, int rescaled) {
        return Quick.log(product) + rescaled * LOG_LARGE;
    }
}
