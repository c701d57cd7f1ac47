package org.mixhawkes.formula;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixhawkes.text.Span;

/** Finds dates in a model's text, where without quotes they would pass for arithmetic. */
public final class DateConstants {
    /** R deparses {@code 2025-02-28} as {@code 2025 - 2 - 28}. */
    private static final String DASH = "\\h*[-/.\\u2212\\u2010-\\u2014]\\h*";

    private static final String DAY = "(\\d{4})" + DASH + "(\\d\\d?)" + DASH + "(\\d\\d?)";
    private static final Pattern YEAR_FIRST = Pattern.compile(DAY + "(?:[T ](\\d.*))?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)" + DASH + "(\\d\\d?)" + DASH + "(\\d{4})");
    private static final Pattern RANGE = Pattern.compile("(" + DAY + ")\\h*:\\h*(" + DAY + ")");

    /** A date with a short year, a month with no day, or a date inside a longer sum. */
    private static final Pattern PART = Pattern.compile("[0-3]?\\d" + DASH + "[0-3]?\\d" + DASH
            + "\\d\\d|(19|20)\\d\\d-[01]\\d" + "|.*\\b(19|20)\\d\\d" + DASH + "[01]?\\d" + DASH + "[0-3]?\\d\\b.*");

    private static final List<String> NAMED_MONTHS =
            List.of("d MMM uuuu", "d MMMM uuuu", "MMM d uuuu", "MMMM d uuuu", "dMMMuuuu");
    private static final List<String> WRAPPERS = List.of("as.Date", "as.POSIXct", "ymd");
    private static final String FORM = " Write it as year-month-day, such as \"2025-02-28\" or \"2025-02-28 08:30\".";

    private DateConstants() {}

    /** Empty unless the expression looks like a date. A name is never one. */
    public static Optional<Temporal> read(Expression expression) {
        if (expression instanceof Expression.Call call
                && WRAPPERS.contains(call.function().value())) {
            return read(Arguments.only(call));
        }
        if (expression instanceof Expression.Name) {
            return Optional.empty();
        }
        String text = expression instanceof Expression.Text quoted
                ? quoted.value().strip()
                : expression.span().text();
        try {
            return numeric(text, expression.span()).or(() -> namedMonth(text));
        } catch (DateTimeException impossible) {
            throw expression.span().error("'" + text + "' is not a day or a time of the calendar." + FORM);
        }
    }

    /** The two ends of {@code 2024-03-01:2024-04-29}, which the grammar reads as a sum. */
    public static Optional<List<LocalDate>> range(Expression expression) {
        Matcher range = RANGE.matcher(expression.span().text());
        try {
            return range.matches() ? Optional.of(List.of(day(range, 2, 3, 4), day(range, 6, 7, 8))) : Optional.empty();
        } catch (DateTimeException impossible) {
            throw expression.span().error("One end of this range is not a day of the calendar.");
        }
    }

    private static Optional<Temporal> numeric(String text, Span span) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            LocalDate day = day(date, 1, 2, 3);
            String clock = date.group(4);
            return Optional.of(clock == null ? day : withClock(day, clock));
        }
        date = YEAR_LAST.matcher(text);
        if (date.matches()) {
            int first = Integer.parseInt(date.group(1));
            int second = Integer.parseInt(date.group(2));
            if (first <= 12 && second <= 12 && first != second) {
                throw span.error("'" + text + "' could be " + day(date, 3, 2, 1) + " or " + day(date, 3, 1, 2)
                        + ". Write the one that you mean in that form.");
            }
            return Optional.of(second <= 12 ? day(date, 3, 2, 1) : day(date, 3, 1, 2));
        }
        if (PART.matcher(text).matches()) {
            throw span.error("'" + text + "' looks like a date, but is not one whole date." + FORM
                    + " If it is arithmetic, write its result.");
        }
        return Optional.empty();
    }

    private static Temporal withClock(LocalDate day, String clock) {
        String stamp =
                day + "T" + clock.replaceFirst("^\\d:", "0$0").replace(" ", "").replaceFirst("(UTC|GMT)$", "Z");
        return DateTimeFormatter.ISO_DATE_TIME.parseBest(stamp, OffsetDateTime::from, LocalDateTime::from)
                        instanceof OffsetDateTime zoned
                ? zoned
                : LocalDateTime.parse(stamp);
    }

    private static Optional<Temporal> namedMonth(String text) {
        String plain = text.replaceAll("[-,./\\h]+", " ");
        for (String form : NAMED_MONTHS) {
            DateTimeFormatter format = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(form)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
            ParsePosition position = new ParsePosition(0);
            if (format.parseUnresolved(plain, position) != null && position.getIndex() == plain.length()) {
                return Optional.of(LocalDate.parse(plain, format));
            }
        }
        return Optional.empty();
    }

    private static LocalDate day(Matcher date, int year, int month, int day) {
        return LocalDate.of(
                Integer.parseInt(date.group(year)),
                Integer.parseInt(date.group(month)),
                Integer.parseInt(date.group(day)));
    }
}
