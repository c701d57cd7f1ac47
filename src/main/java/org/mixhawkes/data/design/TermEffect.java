package org.mixhawkes.data.design;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mixhawkes.model.Part;
import org.mixhawkes.text.Words;

/**
 * How one part's log rate moves with one variable, while the other factors are at their reference and numbers at their mean.
 *
 * @param name the variable, or the column that several variables share
 * @param within the levels of the factors with which it interacts, such as {@code arm=B}; or empty
 * @param at the values of a number, or the positions of the levels
 * @param contrasts for each value, the design row less that of the reference
 * @param reference what the ratio is taken against, for a reader
 * @param curved whether the coefficients mean nothing one by one
 * @param firstEffect for {@code (1 | factor)}, which needs no contrasts, where its effects start among the coefficients
 */
public record TermEffect(
        Part part,
        String name,
        String within,
        double[] at,
        List<String> levels,
        double[][] contrasts,
        String reference,
        boolean curved,
        boolean inTime,
        Optional<Dial> dial,
        OptionalInt firstEffect) {
    /**
     * Reads the phase of a cycle.
     *
     * @param days the period in days on the calendar, or NaN if the phase counts from the start of follow-up
     */
    public record Dial(double period, double days, String unit) {
        /** What the phase counts from. */
        public String start() {
            return Double.isNaN(days)
                    ? "the start of follow-up"
                    : isAbout(1)
                            ? "midnight"
                            : isAbout(7)
                                    ? "the start of Monday"
                                    : isYear() ? "the start of the year" : "the start of 2001, less whole periods";
        }

        /** A time of the day, the week or the year; or else a length of time into the cycle. */
        public String read(double phase) {
            double within = phase - period * Math.floor(phase / period);
            if (!isAbout(1) && !isAbout(7) && !isYear()) {
                return Words.rounded(within) + " " + unit + "s";
            }
            LocalDateTime moment = TimeGrid.START.atStartOfDay().plusMinutes(Math.round(within / period * days * 1440));
            return moment.format(DateTimeFormatter.ofPattern(
                    isYear() ? "d MMM" : isAbout(7) ? "EEE HH:mm" : "HH:mm", Locale.ENGLISH));
        }

        /** The hours in a unit of time, if the cycle is the day's. */
        public OptionalDouble hoursPerUnit() {
            return isAbout(1) ? OptionalDouble.of(24 / period) : OptionalDouble.empty();
        }

        private boolean isAbout(double length) {
            return Math.abs(days - length) < 1e-6;
        }

        private boolean isYear() {
            return Math.abs(days - 365.25) < 0.05;
        }
    }

    public double logRatio(int point, double[] coefficients) {
        if (firstEffect.isPresent()) {
            return coefficients[firstEffect.getAsInt() + point];
        }
        double sum = 0;
        for (int k = 0; k < contrasts[point].length; k++) {
            sum += contrasts[point][k] * coefficients[k];
        }
        return sum;
    }

    /** The name, with the levels within which this holds. */
    public String label() {
        return within.isEmpty() ? name : name + " at " + within;
    }
}
