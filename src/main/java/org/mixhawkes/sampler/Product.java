package org.mixhawkes.sampler;

/** A product of intensities stands in for the sum of their logs. It is rescaled whenever it leaves these bounds. */
final class Product {
    static final double LARGE = 0x1p400;
    static final double SMALL = 0x1p-400;

    private Product() {}

    /** The log of product·LARGE^rescaled. */
    static double log(double product, int rescaled) {
        return Math.log(product) + rescaled * Math.log(LARGE);
    }
}
