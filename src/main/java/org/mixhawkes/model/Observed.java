package org.mixhawkes.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.text.InputException;

/**
 * How the data record the events.
 *
 * @param subject the column that tells subjects apart; without it, the data are one series
 * @param origin the column that gives each subject's time 0
 * @param commonOrigin every subject's time 0, in place of that column
 * @param where the condition that a row must meet to be used
 */
public record Observed(
        Layout layout,
        Optional<String> subject,
        Optional<String> origin,
        Optional<Unit> unit,
        Optional<Moment> commonOrigin,
        Optional<Variable> where,
        Reporting reporting) {
    public Observed(Layout layout, Optional<String> subject, Optional<String> origin, Optional<Unit> unit) {
        this(layout, subject, origin, unit, Optional.empty(), Optional.empty(), Reporting.FULL);
    }

    /** A wide sheet: a row for each subject, and a column for each bin from {@code first} to {@code last}. */
    public static Observed wide(String first, String last) {
        return of(Layout.Counts.of(new Layout.Wide(first, last), 1, false));
    }

    /** A row for each bin, whose time is a bin number or a date. */
    public static Observed counts(String count, String time) {
        return of(new Layout.Counts(count, time, 1, Optional.empty(), false));
    }

    /** A row for each bin, of any length. */
    public static Observed counts(String count, String start, String stop) {
        return of(new Layout.Bins(count, start, stop, false));
    }

    /** A row for each bin, which says only whether it had an event. */
    public static Observed any(String flag, String time) {
        return counts(flag, time).asYesNo();
    }

    /** A row for each event. */
    public static Observed times(String time, End end) {
        return of(new Layout.Times(time, end, OptionalDouble.empty()));
    }

    /** The layout of R's {@code Surv(start, stop, status)}. */
    public static Observed intervals(String status, String start, String stop) {
        return of(new Layout.Intervals(status, start, stop));
    }

    private static Observed of(Layout layout) {
        return new Observed(layout, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public Observed withSubject(String column) {
        return new Observed(layout, Optional.of(column), origin, unit, commonOrigin, where, reporting);
    }

    public Observed withOrigin(String column) {
        return new Observed(layout, subject, Optional.of(column), unit, Optional.empty(), where, reporting);
    }

    public Observed withOrigin(Moment common) {
        return new Observed(layout, subject, Optional.empty(), unit, Optional.of(common), where, reporting);
    }

    /** Uses only the rows that meet the condition. */
    public Observed withWhere(Variable condition) {
        return new Observed(layout, subject, origin, unit, commonOrigin, Optional.of(condition), reporting);
    }

    /** The time of day is in a column of its own. */
    public Observed withClock(String column) {
        if (layout instanceof Layout.Times times) {
            return with(new Layout.Times(times.time(), times.end(), times.resolution(), Optional.of(column)));
        }
        throw new InputException("'clock' goes only with times(...).");
    }

    public Observed withUnit(Unit timeUnit) {
        return new Observed(layout, subject, origin, Optional.of(timeUnit), commonOrigin, where, reporting);
    }

    public Observed withWidth(double width) {
        Layout.Counts counts = numberedBins("width");
        return with(new Layout.Counts(
                counts.count(), counts.time(), width, counts.zeroUntil(), counts.summed(), counts.wide()));
    }

    /** {@code unlisted = zero}: up to the end, a bin with no row had no events. */
    public Observed withUnlistedAsZero(End end) {
        Layout.Counts counts = numberedBins("unlisted");
        return with(new Layout.Counts(
                counts.count(), counts.time(), counts.width(), Optional.of(end), counts.summed(), counts.wide()));
    }

    /** {@code repeated = sum}: several rows for one bin are added up. */
    public Observed withRepeatsSummed() {
        if (layout instanceof Layout.Bins bins) {
            return with(new Layout.Bins(bins.count(), bins.start(), bins.stop(), true));
        }
        Layout.Counts counts = numberedBins("repeated");
        return with(new Layout.Counts(
                counts.count(), counts.time(), counts.width(), counts.zeroUntil(), true, counts.wide()));
    }

    /** Treats rounded times as bins of this width. */
    public Observed withResolution(double resolution) {
        if (layout instanceof Layout.Times times) {
            return with(new Layout.Times(times.time(), times.end(), OptionalDouble.of(resolution), times.clock()));
        }
        if (layout instanceof Layout.Intervals rows) {
            return with(new Layout.Intervals(rows.status(), rows.start(), rows.stop(), OptionalDouble.of(resolution)));
        }
        throw new InputException("'resolution' goes only with times(...) or intervals(...).");
    }

    /** {@code any(...)} in place of {@code counts(...)}. */
    public Observed asYesNo() {
        requireBins("any");
        return with(new Reporting(
                true, reporting.top(), reporting.words(), reporting.reported(), reporting.reportedColumn()));
    }

    /** A count of {@code top} means that many or more. */
    public Observed withTop(int top) {
        requireBins("top");
        return with(new Reporting(
                reporting.yesNo(),
                OptionalInt.of(top),
                reporting.words(),
                reporting.reported(),
                reporting.reportedColumn()));
    }

    /** Gives a word among the counts its meaning. */
    public Observed withWord(String word, Reporting.Range meaning) {
        requireBins("words");
        Map<String, Reporting.Range> words = new HashMap<>(reporting.words());
        words.put(word, meaning);
        return with(new Reporting(
                reporting.yesNo(), reporting.top(), words, reporting.reported(), reporting.reportedColumn()));
    }

    /** Each event is written down with this probability. */
    public Observed withReported(double probability) {
        return with(new Reporting(
                reporting.yesNo(),
                reporting.top(),
                reporting.words(),
                OptionalDouble.of(probability),
                Optional.empty()));
    }

    /** Each event is written down with the probability in this column. */
    public Observed withReported(String column) {
        return with(new Reporting(
                reporting.yesNo(), reporting.top(), reporting.words(), OptionalDouble.empty(), Optional.of(column)));
    }

    private void requireBins(String option) {
        if (!(layout instanceof Layout.Counts || layout instanceof Layout.Bins)) {
            throw new InputException("'" + option + "' goes only with a diary of counts.");
        }
    }

    private Layout.Counts numberedBins(String option) {
        if (layout instanceof Layout.Counts counts) {
            return counts;
        }
        throw new InputException("'" + option + "' goes only with counts(n, time = t).");
    }

    /** The same subjects, origin, unit and rows, in another layout. */
    public Observed with(Layout other) {
        return new Observed(other, subject, origin, unit, commonOrigin, where, reporting);
    }

    private Observed with(Reporting other) {
        return new Observed(layout, subject, origin, unit, commonOrigin, where, other);
    }

    @Override
    public String toString() {
        return (reporting.yesNo() ? layout.toString().replaceFirst("^counts", "any") : layout.toString())
                + subject.map(column -> ", subject = " + Deparse.name(column)).orElse("")
                + origin.map(column -> ", origin = " + Deparse.name(column)).orElse("")
                + commonOrigin.map(moment -> ", origin = " + moment).orElse("")
                + where.map(condition -> ", where = " + condition).orElse("")
                + unit.map(known -> ", unit = " + Deparse.string(known.word())).orElse("") + reporting + ")";
    }
}
