package org.mixhawkes.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A unit of time. Dates and date-times are converted to it; for plain numbers it is only a label. */
public enum Unit {
    SECOND(1),
    MINUTE(60),
    HOUR(3600),
    DAY(86_400),
    WEEK(7 * 86_400),
    /** A twelfth of a year. */
    MONTH(365.25 * 86_400 / 12),
    /** 365.25 days. */
    YEAR(365.25 * 86_400);

    private final double seconds;

    Unit(double seconds) {
        this.seconds = seconds;
    }

    public double seconds() {
        return seconds;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The length of a day in the unit of this name, if it is one of these. This is not part of the public API. */
    public static Optional<Double> dayIn(String word) {
        return Arrays.stream(values())
                .filter(unit -> unit.word().equals(word))
                .findFirst()
                .map(unit -> DAY.seconds / unit.seconds);
    }
}
