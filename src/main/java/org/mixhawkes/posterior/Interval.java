package org.mixhawkes.posterior;

import java.math.BigDecimal;
import java.util.List;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;

/** A kind of credible interval, and the probability that it holds. */
public record Interval(double level, Kind kind) {
    public static final Interval DEFAULT = new Interval(0.95, Kind.HDI);

    public static final Option<Double> LEVEL = Option.of(
                    Double.class, "level", "P", "The probability in an interval. Default: 0.95.")
            .map(level -> new Interval(level, Kind.HDI).level())
            .orElse(DEFAULT.level());
    public static final Option<Kind> KIND = Option.text(
                    "interval", "KIND", "hdi (highest-density, the default) or eti (equal-tailed).")
            .map(Kind::named)
            .orElse(DEFAULT.kind());
    public static final List<Option<?>> OPTIONS = List.of(LEVEL, KIND);

    public enum Kind {
        HDI("highest-density"),
        ETI("equal-tailed");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        public static Kind named(String name) {
            for (Kind kind : values()) {
                if (kind.name().equalsIgnoreCase(name)) {
                    return kind;
                }
            }
            throw new InputException(
                    "The interval must be hdi (highest-density) or eti (equal-tailed), but is '" + name + "'.");
        }
    }

    public record Bounds(double lower, double upper) {}

    public Interval {
        if (!(level > 0 && level < 1)) {
            throw new InputException("The level of an interval must lie between 0 and 1, as 0.95 does, but is "
                    + Words.number(level) + ".");
        }
    }

    public static Interval askedIn(Options options) {
        return new Interval(options.get(LEVEL), options.get(KIND));
    }

    /** "95% HDI". */
    public String label() {
        return percent() + " " + kind;
    }

    /** "95% highest-density interval". */
    public String words() {
        return percent() + " " + kind.words + " interval";
    }

    public Bounds of(SortedDraws sample) {
        return switch (kind) {
            case HDI -> shortest(sample.sorted());
            case ETI -> new Bounds(sample.quantile((1 - level) / 2), sample.quantile((1 + level) / 2));
        };
    }

    /** The first of the shortest windows of draws (Chen and Shao 1999), as in coda's {@code HPDinterval}. */
    private Bounds shortest(double[] sorted) {
        int gap = Math.min(sorted.length - 1, Math.max(1, (int) Math.rint(sorted.length * level)));
        int best = 0;
        for (int from = 1; from + gap < sorted.length; from++) {
            if (sorted[from + gap] - sorted[from] < sorted[best + gap] - sorted[best]) {
                best = from;
            }
        }
        return new Bounds(sorted[best], sorted[best + gap]);
    }

    private String percent() {
        return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
