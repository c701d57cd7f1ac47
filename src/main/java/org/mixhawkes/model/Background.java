package org.mixhawkes.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixhawkes.formula.Deparse;

/**
 * The rate of events that no earlier event caused.
 *
 * @param breaks where a piecewise rate steps; empty for the other trends
 * @param multipliers what makes the rate wander
 */
public record Background(
        Trend trend, Terms terms, List<Double> breaks, boolean randomEffect, List<Multiplier> multipliers) {
    /** How the rate moves with time. */
    public enum Trend {
        WEIBULL,
        CONSTANT,
        PIECEWISE
    }

    public Background {
        breaks = List.copyOf(breaks);
        multipliers = List.copyOf(multipliers);
    }

    public Background(Trend trend, Terms terms, List<Double> breaks, boolean randomEffect) {
        this(trend, terms, breaks, randomEffect, List.of());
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
        return new Background(trend, terms, breaks, true, multipliers);
    }

    /** {@code + spells()}. */
    public Background withSpells() {
        return with(new Multiplier.Spells(OptionalDouble.empty()));
    }

    /** {@code + noise()}. */
    public Background withNoise() {
        return with(new Multiplier.Noise(OptionalDouble.empty()));
    }

    /** {@code + rhythm(periods = c(shortest, longest))}. */
    public Background withRhythm(double shortest, double longest) {
        return with(new Multiplier.Rhythm(List.of(shortest, longest)));
    }

    /** Any multiplier, with its arguments. */
    public Background with(Multiplier multiplier) {
        return new Background(
                trend,
                terms,
                breaks,
                randomEffect,
                Stream.concat(multipliers.stream(), Stream.of(multiplier)).toList());
    }

    /** The multiplier of this kind, if there is one. */
    public <T extends Multiplier> Optional<T> multiplier(Class<T> kind) {
        return multipliers.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    @Override
    public String toString() {
        return trend.name().toLowerCase(Locale.ROOT) + "(" + terms
                + (breaks.isEmpty() ? ")" : ", breaks = " + Deparse.vector(breaks) + ")")
                + (randomEffect ? " + re(gamma)" : "")
                + multipliers.stream().map(each -> " + " + each).collect(Collectors.joining());
    }
}
