package org.mixhawkes.model;

import java.util.Locale;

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
}
