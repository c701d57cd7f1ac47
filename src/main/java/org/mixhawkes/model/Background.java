package org.mixhawkes.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mixhawkes.formula.Deparse;

/**
 * The rate of events that no earlier event caused.
 *
 * @param breaks where a piecewise rate steps; empty for the other trends
 */
public record Background(Trend trend, Terms terms, List<Double> breaks, boolean randomEffect) {
    /** How the rate moves with time. */
    public enum Trend {
        WEIBULL,
        CONSTANT,
        PIECEWISE
    }

    public Background {
        breaks = List.copyOf(breaks);
    }

    public static Background weibull(Terms terms) {
        return new Background(Trend.WEIBULL, terms, List.of(), false);
    }

    public static Background constant(Terms terms) {
        return new Background(Trend.CONSTANT, terms, List.of(), false);
    }

    public static Background piecewise(Terms terms, double... breaks) {
        return new Background(
                Trend.PIECEWISE, terms, Arrays.stream(breaks).boxed().toList(), false);
    }

    /** {@code + re(gamma)}. */
    public Background withRandomEffect() {
        return new Background(trend, terms, breaks, true);
    }

    @Override
    public String toString() {
        return trend.name().toLowerCase(Locale.ROOT) + "(" + terms
                + (breaks.isEmpty() ? ")" : ", breaks = " + Deparse.vector(breaks) + ")")
                + (randomEffect ? " + re(gamma)" : "");
    }
}
