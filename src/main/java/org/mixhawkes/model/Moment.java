package org.mixhawkes.model;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.regex.Pattern;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.text.Words;

/**
 * One time for all subjects, written in the model.
 *
 * @param text a plain number, or a date or date-time in ISO 8601
 */
public record Moment(String text) {
    private static final Pattern DATED = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    public static Moment of(double time) {
        return new Moment(Words.number(time + 0.0));
    }

    public static Moment of(LocalDate day) {
        return new Moment(day.toString());
    }

    public static Moment of(LocalDateTime time) {
        return new Moment(time.toString());
    }

    public static Moment of(OffsetDateTime time) {
        return new Moment(time.toString());
    }

    public boolean isDated() {
        return DATED.matcher(text).matches();
    }

    @Override
    public String toString() {
        return isDated() ? Deparse.string(text) : text;
    }
}
