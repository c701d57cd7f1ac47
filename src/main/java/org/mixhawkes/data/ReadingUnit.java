package org.mixhawkes.data;

import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.model.Unit;
import org.mixhawkes.text.Words;

/**
 * The unit in which a reader wants a length of time: 15 hours, and not 0.0893 weeks.
 *
 * @param factor how many of it make one of the data's unit
 */
public record ReadingUnit(String word, double factor) {
    /** The data's own unit if the length is 1 to 100 of it, or if nothing says what it is; else the largest of which it holds two. */
    public static ReadingUnit of(double length, String unit) {
        Optional<Double> day = Unit.dayIn(unit);
        if (day.isEmpty() || (length >= 1 && length < 100)) {
            return new ReadingUnit(unit, 1);
        }
        double seconds = Unit.DAY.seconds() / day.get();
        Unit chosen = Stream.of(Unit.values())
                .filter(other -> length * seconds >= 2 * other.seconds())
                .reduce((smaller, larger) -> larger)
                .orElse(Unit.SECOND);
        return new ReadingUnit(chosen.word(), seconds / chosen.seconds());
    }

    /** To two digits, with its unit. */
    public static String words(double length, String unit) {
        return of(length, unit).words(length);
    }

    /** A length that someone chose: in the largest unit of which it is a whole number, if it is not one in its own. */
    public static String exactly(double length, String unit) {
        Optional<Double> day = Unit.dayIn(unit);
        return Stream.of(Unit.values())
                .filter(unused -> day.isPresent() && length != Math.rint(length))
                .map(other -> new ReadingUnit(other.word(), Unit.DAY.seconds() / other.seconds() / day.orElseThrow()))
                .filter(other -> Math.abs(length * other.factor / Math.rint(length * other.factor) - 1) < 1e-9)
                .reduce((smaller, larger) -> larger)
                .map(other -> Words.count(Math.round(length * other.factor), other.word))
                .orElse(Words.rounded(length) + " " + unit + (length == 1 ? "" : "s"));
    }

    public String words(double length) {
        return number(length) + " " + word + (number(length).equals("1") ? "" : "s");
    }

    public String number(double length) {
        return Double.isFinite(length) ? Words.number(Words.round(length * factor, 2)) : "∞";
    }
}
