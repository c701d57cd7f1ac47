package org.mixhawkes.model;

/** A prior family with its parameters. On a positive quantity, a family with negative support is cut at zero. */
public sealed interface Prior {
    record Normal(double mean, double sd) implements Prior {}

    record StudentT(double df, double mean, double scale) implements Prior {}

    record Gamma(double shape, double rate) implements Prior {}

    record InverseGamma(double shape, double scale) implements Prior {}

    /** {@code mean} and {@code sd} are those of the logarithm. */
    record LogNormal(double mean, double sd) implements Prior {}

    /** With a shape of 0.5 and a scale of 1, the square root is a unit exponential. */
    record Weibull(double shape, double scale) implements Prior {}

    /** For {@code reported} alone. Its mean is a/(a + b). */
    record Beta(double a, double b) implements Prior {}

    record Fixed(double value) implements Prior {}
}
