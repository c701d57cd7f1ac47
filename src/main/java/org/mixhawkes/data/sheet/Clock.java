package org.mixhawkes.data.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Unit;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Turns a file's readings (plain numbers, days or seconds) into the model's time, which starts at 0 for each subject. */
public final class Clock {
    public static final double DAY = 86_400;

    private static final Pattern DIGITS_OF_A_DATE = Pattern.compile("(19\\d\\d|20\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)");

    /** What the readings are. */
    public enum Kind {
        NUMBERS,
        DAYS,
        SECONDS
    }

    private final Inputs inputs;
    private final Field time;
    private final Optional<Field> origin;
    private final Optional<Unit> statedUnit;
    private final Kind kind;
    private final Notes notes;
    private final boolean commonOrigin;

    /** Whether the times are numbers that count from a dated origin, up to a dated end. */
    private final boolean elapsed;

    /**
     * Settles how times are read.
     *
     * @param times the columns of times, of which the first names the scale
     * @param binWidth the width of a bin, or NaN; bins of whole days follow the calendar, whatever the clocks do
     */
    public Clock(Observed observed, Inputs inputs, List<Field> times, double binWidth, Notes notes) {
        this.inputs = inputs;
        this.notes = notes;
        time = times.get(0);
        statedUnit = observed.unit();
        commonOrigin = observed.commonOrigin().isPresent();
        origin = observed.origin()
                .map(name -> perSubject(name, "origin", InputTable::times))
                .or(() -> observed.commonOrigin().map(moment -> inputs.common("origin", moment)));
        elapsed = !isDated(time)
                && !isEmpty(time)
                && origin.filter(Clock::isDated).isPresent()
                && observed.layout() instanceof Layout.Times layout
                && isDated(layout.end());
        if (elapsed) {
            notes.note("'" + time.name() + "' holds numbers, and the origin and the end are dates, so it is read as "
                    + unit().word() + "s since the origin.");
        }
        boolean undecided = isEmpty(time) && !(time.column() instanceof Column.DateTimes);
        Kind finest =
                observed.layout() instanceof Layout.Times rows && rows.clock().isPresent()
                        ? Kind.SECONDS
                        : Kind.NUMBERS;
        for (Field field : undecided && origin.isPresent() ? List.of(origin.get()) : times) {
            Kind own = kindOf(field.column());
            finest = own.compareTo(finest) > 0 ? own : finest;
        }
        boolean wholeDays = isWhole(binWidth * unit().seconds() / DAY);
        kind = finest == Kind.SECONDS && wholeDays ? Kind.DAYS : finest;
        times.forEach(this::requireSameKind);
        origin.filter(unused -> !elapsed).ifPresent(this::requireSameKind);
        if (kind == Kind.DAYS && !Double.isNaN(binWidth) && !wholeDays) {
            throw new InputException("'" + time.name()
                    + "' holds dates, so a bin must be a whole number of days, but it is "
                    + Words.rounded(binWidth * unit().seconds() / DAY) + " days. Change the width or the unit; for"
                    + " calendar months, use counts(n, start = a, stop = b).");
        }
        if (kind == Kind.SECONDS && statedUnit.isEmpty()) {
            notes.note("'" + time.name() + "' holds date-times, which are measured in days. For another unit, add one"
                    + " such as unit = \"hour\" to the observed statement.");
        }
    }

    /** Whether the number is whole and not 0, but for rounding. */
    public static boolean isWhole(double value) {
        return Math.rint(value) != 0 && Math.abs(value - Math.rint(value)) < 1e-6;
    }

    public Kind kind() {
        return kind;
    }

    /** Readings in one unit of the model's time. */
    public double scale() {
        return switch (kind) {
            case NUMBERS -> 1;
            case DAYS -> unit().seconds() / DAY;
            case SECONDS -> unit().seconds();
        };
    }

    /** The unit's name. For plain numbers it is taken from a column name such as {@code week} or {@code time_min}. */
    public String unitName(double width) {
        if (kind != Kind.NUMBERS || statedUnit.isPresent() || elapsed) {
            return unit().word();
        }
        List<String> words = Arrays.asList(time.name().toLowerCase(Locale.ROOT).split("[^a-z]+", -1));
        for (Unit unit : Unit.values()) {
            if (width == 1 && (words.contains(unit.word()) || words.contains(unit.word() + "s"))) {
                return unit.word();
            }
        }
        return width == 1 && words.contains("min") ? Unit.MINUTE.word() : "time unit";
    }

    public double reading(Field field, int row) {
        if (kind == Kind.DAYS && field.column() instanceof Column.DateTimes moments) {
            return moments.localDays()[row];
        }
        return kind == Kind.SECONDS && field.column() instanceof Column.Dates
                ? field.value(row) * DAY
                : field.value(row);
    }

    /** The column of origins, unless the model gives one for all or none. */
    public Optional<Field> origin() {
        return origin.filter(unused -> !commonOrigin);
    }

    /** Whether time starts where each subject's rows do, since they are dated and no column gives an origin. */
    public boolean startsAtFirstRow() {
        return kind != Kind.NUMBERS && origin.isEmpty();
    }

    /** The reading at the subject's time 0, given that of its first row. */
    public double zero(int subject, double firstReading) {
        if (origin.isPresent() && !elapsed) {
            return reading(origin.get(), requiredRow(origin.get(), subject, "origin"));
        }
        return kind == Kind.NUMBERS ? 0 : firstReading;
    }

    /** The subject's calendar, if the times or the origin are dated. {@code zero} is the reading at its time 0. */
    public Optional<LocalClock> local(int subject, double zero) {
        double seconds = unit().seconds();
        if (kind == Kind.NUMBERS || Double.isNaN(zero)) {
            return origin.flatMap(field -> LocalClocks.ofOrigin(field, subject, seconds));
        }
        return Optional.of(
                kind == Kind.DAYS
                        ? LocalClock.steady(seconds, zero * DAY)
                        : LocalClocks.ofMoments(time, origin(), subject, zero, seconds));
    }

    public InputException beforeZero(Field field, int row, int subject) {
        return field.error(
                row,
                ", which is before "
                        + origin.filter(unused -> !elapsed)
                                .map(start -> "the origin of subject "
                                        + inputs.ids().get(subject) + ", " + start.text(start.rowWithValue(subject))
                                        + ". Remove the row or correct '" + start.name() + "'.")
                                .orElse(
                                        elapsed
                                                ? "time 0. Remove the row, or leave out all such rows with where = "
                                                        + Deparse.name(field.name()) + " > 0 in the observed statement."
                                                : "time 0. Remove the row, or name the start of follow-up with origin = COLUMN."));
    }

    /** An empty column of the kind in which readings are written. */
    public Column writtenAs(Field field) {
        return switch (kind) {
            case NUMBERS -> new Column.Numbers(field.name(), new double[0]);
            case DAYS -> new Column.Dates(field.name(), new double[0]);
            case SECONDS -> new Column.DateTimes(field.name(), new double[0], new double[0]);
        };
    }

    public FollowUp followUp(End end) {
        if (end instanceof End.Common common) {
            if (kind != Kind.NUMBERS && DIGITS_OF_A_DATE.matcher(end.toString()).matches()) {
                throw new InputException("Beside dates, a plain number is the length of follow-up, but end = " + common
                        + " looks like a date. Write end = \""
                        + DIGITS_OF_A_DATE.matcher(end.toString()).replaceFirst("$1-$2-$3") + "\".");
            }
            return new FollowUp(end, Optional.empty());
        }
        Field field = end instanceof End.Dated dated
                ? inputs.common("end", dated.moment())
                : perSubject(
                        ((End.Named) end).name(),
                        "end of follow-up",
                        kind == Kind.SECONDS ? Inputs::instants : InputTable::times);
        if (isDated(field) && !elapsed) {
            requireSameKind(field);
        }
        return new FollowUp(end, Optional.of(field));
    }

    /** Follow-up that ends at rows of the diary. {@code ends} has their times, and is missing on other rows. */
    public FollowUp followUp(End.Status end, Field ends) {
        return new FollowUp(end, Optional.of(ends));
    }

    /** The {@code end} argument: a column, or one number or date for all. */
    public final class FollowUp {
        private final Optional<Field> field;
        private final double common;
        private final End end;

        private FollowUp(End end, Optional<Field> field) {
            this.end = end;
            this.field = field;
            common = end instanceof End.Common number ? number.time() : Double.NaN;
        }

        /** The column that the model names as the end. */
        public Optional<Field> field() {
            return field.filter(unused -> end instanceof End.Named);
        }

        /** Whether a plain number stands beside dates, and so counts from time 0. */
        public boolean isLength() {
            return kind != Kind.NUMBERS && field.map(ends -> !isDated(ends)).orElse(true);
        }

        /** Whether the end is a whole day, among date-times. */
        public boolean isDate() {
            return kind == Kind.SECONDS && !isLength() && field.orElseThrow().column() instanceof Column.Dates;
        }

        /** The end as a length or as a reading. */
        public double of(int subject, double zero) {
            if (field.isEmpty()) {
                return common;
            }
            if (elapsed) {
                Field start = origin.orElseThrow();
                return (seconds(field.get(), requiredRow(field.get(), subject, "end of follow-up"))
                                - seconds(start, requiredRow(start, subject, "origin")))
                        / unit().seconds();
            }
            if (!isLength() && Double.isNaN(zero)) {
                throw new InputException(
                        "Subject " + inputs.ids().get(subject) + " has no dated row, so the start of its"
                                + " follow-up is not known. Name it with origin = COLUMN in the observed statement.");
            }
            return reading(field.get(), requiredRow(field.get(), subject, "end of follow-up"));
        }

        public String text(int subject) {
            return field.map(ends -> ends.text(ends.rowWithValue(subject))).orElseGet(() -> Words.number(common));
        }
    }

    private Unit unit() {
        return statedUnit.orElse(Unit.DAY);
    }

    private static boolean isDated(Field field) {
        return !(field.column() instanceof Column.Numbers);
    }

    private boolean isDated(End end) {
        return end instanceof End.Dated
                || (end instanceof End.Named named && isDated(inputs.field(named.name(), InputTable::times)));
    }

    private static double seconds(Field field, int row) {
        return field.value(row) * (field.column() instanceof Column.Dates ? DAY : 1);
    }

    private Field perSubject(String name, String what, Inputs.Role role) {
        Field field = inputs.field(name, role);
        inputs.requireListed(field);
        inputs.requireConstant(field, "A subject has one " + what + ".");
        return field;
    }

    private int requiredRow(Field field, int subject, String what) {
        int row = field.rowWithValue(subject);
        if (row < 0) {
            throw new InputException(field.sheet().table().source() + ": '" + field.name() + "' is missing for subject "
                    + inputs.ids().get(subject) + ", who therefore has no " + what + ". Fill it in"
                    + (field.sheet().rowsOf(subject).length == 0 ? ", in the subjects table." : "."));
        }
        return row;
    }

    private void requireSameKind(Field field) {
        if (!isEmpty(field) && (field.column() instanceof Column.Numbers) != (kind == Kind.NUMBERS)) {
            throw new InputException(field.sheet().table().source() + ": '" + field.name() + "' holds "
                    + (kind == Kind.NUMBERS
                            ? "dates, but the other times are plain numbers"
                            : "plain numbers, but the other times are dates")
                    + ". Give them all as dates, or all as numbers.");
        }
        if (kind == Kind.SECONDS && field.column() instanceof Column.Dates) {
            notes.note("'" + field.name() + "' holds dates among date-times. Its days are taken to run from midnight to"
                    + " midnight, in UTC if the times have a zone.");
        }
    }

    private static boolean isEmpty(Field field) {
        return IntStream.range(0, field.column().size()).allMatch(row -> Double.isNaN(field.value(row)));
    }

    /** Date-times that all fall on midnight are dates, which is how pandas holds them. */
    private static Kind kindOf(Column column) {
        if (column instanceof Column.DateTimes moments) {
            boolean timed = Arrays.stream(moments.seconds()).allMatch(Double::isNaN)
                    || IntStream.range(0, moments.size())
                            .anyMatch(row -> Math.abs(moments.seconds()[row] - moments.localDays()[row] * DAY) > 0);
            return timed ? Kind.SECONDS : Kind.DAYS;
        }
        return column instanceof Column.Dates ? Kind.DAYS : Kind.NUMBERS;
    }
}
