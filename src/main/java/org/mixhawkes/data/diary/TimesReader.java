package org.mixhawkes.data.diary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.DiaryBuilder;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** {@code times(t, end = e)}: a row for each event, and no untracked time. */
final class TimesReader implements DiaryReader {
    /** Past this many bins in one diary, each run of empty bins is kept as one, which has the same likelihood. */
    private static final int SEPARATE_BINS = 10_000;

    /** A time within this share of a bin from an edge is on it. */
    private static final double ON_EDGE = 1e-4;

    /** Where this many events are expected, even clustered ones are seldom all absent. */
    private static final double SURELY_SOME = 10;

    private final Model model;
    private final Inputs inputs;
    private final Notes notes;
    private final Field time;
    private final Optional<EventFlags> status;
    private final Clock clock;
    private final Clock.FollowUp followUp;
    private final OptionalDouble resolution;

    /** Whether a rounded time names the start of its bin, as a date does, and not the end. */
    private final boolean roundedDown;

    private double keptBins;

    /** A subject's events and end in the model's time. {@code zero} is the reading at its time 0. */
    private record Events(int[] rows, double[] times, double end, double zero) {}

    TimesReader(Model model, Layout.Times layout, Inputs inputs, Encoding encoding, Notes notes) {
        this.model = model;
        this.inputs = inputs;
        this.notes = notes;
        time = inputs.diaryField(
                layout.time(), layout.end() instanceof End.Status ? Inputs::instants : InputTable::times);
        status = layout.end() instanceof End.Status rows
                ? Optional.of(new EventFlags(inputs, rows.column(), encoding, notes))
                : Optional.empty();
        clock = new Clock(
                model.observed(),
                inputs,
                List.of(status.map(flags -> EndRows.only(time, flags, 1)).orElse(time)),
                layout.resolution().orElse(Double.NaN),
                notes);
        followUp = layout.end() instanceof End.Status rows
                ? clock.followUp(rows, EndRows.of(time, status.orElseThrow(), inputs))
                : clock.followUp(layout.end());
        boolean daily = clock.kind() == Clock.Kind.DAYS && layout.resolution().isEmpty();
        resolution = daily ? OptionalDouble.of(1 / clock.scale()) : layout.resolution();
        if (daily) {
            notes.note("'" + time.name() + "' holds dates with no time of day, so the events are counted by day.");
        }
        if (clock.startsAtFirstRow()) {
            notes.warn("Each subject's follow-up is taken to start on the day of its first event. That loses the quiet"
                    + " time before it, and overstates the early rate. Name the start with origin = COLUMN.");
        }
        boolean numbered = clock.kind() == Clock.Kind.NUMBERS;
        boolean fromZero = resolution.isPresent()
                && (!numbered
                        || IntStream.range(0, inputs.ids().size())
                                .anyMatch(subject ->
                                        Arrays.stream(events(subject).times()).anyMatch(t -> position(t) == 0)));
        roundedDown = resolution.isPresent()
                && (encoding.number("first bin", () -> fromZero && numbered ? 0.0 : 1.0) == 0 || fromZero);
        if (roundedDown && numbered) {
            notes.note("'" + time.name()
                    + "' counts from 0, so each time is read as rounded down: time 0 is the first bin.");
        }
    }

    @Override
    public Timeline read(int subject) {
        Events events = events(subject);
        return Timeline.withoutRows(resolution.isPresent() ? binned(events) : exact(events, subject));
    }

    private Events events(int subject) {
        int[] timed = Arrays.stream(time.sheet().sort(subject, time::value, time::value))
                .filter(row -> !Double.isNaN(time.value(row)))
                .toArray();
        double first = timed.length == 0 ? Double.NaN : clock.reading(time, timed[0]);
        int[] rows = Arrays.stream(timed)
                .filter(row -> status.isEmpty() || status.get().value(row) == 1)
                .toArray();
        double zero = clock.zero(
                subject, clock.kind() == Clock.Kind.SECONDS ? Math.floor(first / Clock.DAY) * Clock.DAY : first);
        double given = followUp.of(subject, zero);
        double lastDay = clock.kind() == Clock.Kind.DAYS ? 1 : followUp.isDate() ? Clock.DAY : 0;
        double end = followUp.isLength() ? given : (given + lastDay - zero) / clock.scale();
        String follow = "the end of follow-up of subject " + inputs.ids().get(subject);
        double[] times = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            times[k] = (clock.reading(time, rows[k]) - zero) / clock.scale();
            if (times[k] < 0) {
                throw clock.beforeZero(time, rows[k], subject);
            }
            if (times[k] > end || (times[k] == end && (clock.kind() == Clock.Kind.DAYS || end == 0))) {
                throw time.error(
                        rows[k],
                        ", which is outside follow-up: " + follow + " is " + followUp.text(subject)
                                + ". Remove the row or correct the end."
                                + (clock.kind() == Clock.Kind.SECONDS
                                                && !followUp.isLength()
                                                && given % Clock.DAY == 0
                                                && status.isEmpty()
                                                && !followUp.isDate()
                                        ? " A written midnight is the start of its day; for the whole day, give the date alone."
                                        : ""));
            }
        }
        if (end < 0) {
            throw new InputException(time.sheet().table().source() + ": " + follow + ", " + followUp.text(subject)
                    + ", is before its start.");
        }
        return new Events(rows, times, end, zero);
    }

    /** A table in memory cannot tell a date from its midnight, so the events must. */
    @Override
    public void finish() {
        if (!followUp.isDate()) {
            return;
        }
        double day = Clock.DAY / clock.scale();
        double expected = 0;
        for (int subject = 0; subject < inputs.ids().size(); subject++) {
            Events events = events(subject);
            if (Arrays.stream(events.times()).anyMatch(at -> at >= events.end() - day)) {
                return;
            }
            expected += events.times().length == 0 ? 0 : events.times().length * day / (events.end() - day);
        }
        if (expected > SURELY_SOME) {
            notes.warn(
                    "The end of follow-up is a date, so the whole of that day was added. Yet no event falls on it, where about "
                            + Math.round(expected)
                            + " would. If follow-up ended at the midnight before, give the end as text with its time, such as"
                            + " 2024-03-02 00:00, or as a length.");
        }
    }

    private Diary exact(Events events, int subject) {
        double[] times = events.times();
        for (int k = 1; k < times.length; k++) {
            if (times[k] == times[k - 1]) {
                throw ExactTimes.tie(
                        time,
                        events.rows()[k],
                        events.rows()[k - 1],
                        inputs.ids().get(subject));
            }
        }
        if (times.length > 0 && times[0] == 0) {
            times[0] = ExactTimes.justAfterZero(
                    model, time, events.rows()[0], times.length > 1 ? times[1] : events.end(), notes);
        }
        return events.end() == 0 ? Diary.EMPTY : Diary.ofTimes(times, events.end());
    }

    /** The time in bins, snapped to an edge that it misses only by rounding. */
    private double position(double at) {
        double position = at / resolution.getAsDouble();
        return Math.abs(position - Math.rint(position)) < ON_EDGE ? Math.rint(position) : position;
    }

    private Diary binned(Events events) {
        double width = resolution.getAsDouble();
        double span = position(events.end());
        if (span > Limits.BIN_NUMBER) {
            throw new InputException("The resolution, " + Words.number(width) + ", is too fine for a follow-up of "
                    + Words.number(events.end()) + ". Give a coarser one.");
        }
        long[] bins = Arrays.stream(events.times())
                .map(this::position)
                .mapToLong(position -> (long) (roundedDown ? Math.floor(position) + 1 : Math.ceil(position)))
                .toArray();
        // A time that was rounded down to the end itself lies in the bin after it, which was therefore followed.
        long last = Math.max((long) Math.ceil(span), bins.length == 0 ? 0 : bins[bins.length - 1]);
        double end = last > Math.ceil(span) || span == last ? last * width : events.end();
        boolean joined = last > SEPARATE_BINS;
        keptBins += joined ? 0 : last;
        Limits.requireImpliedBins(keptBins, "Give a coarser resolution.");
        DiaryBuilder diary = new DiaryBuilder();
        int next = 0;
        long done = 0;
        while (done < last) {
            int count = 0;
            while (next < bins.length && bins[next] == done + 1) {
                next++;
                count++;
            }
            long reached = count > 0 || !joined ? done + 1 : next < bins.length ? bins[next] - 1 : last;
            diary.add(done * width, reached == last ? end : reached * width, Stretch.bin(count));
            done = reached;
        }
        return diary.build();
    }

    @Override
    public Optional<LocalClock> localClock(int subject) {
        return clock.local(subject, events(subject).zero());
    }

    @Override
    public String unitName() {
        return clock.unitName(1);
    }

    @Override
    public OptionalDouble width() {
        return resolution;
    }

    @Override
    public List<Column> written() {
        return Stream.concat(Stream.of(clock.writtenAs(time)), status.map(EventFlags::written).stream())
                .toList();
    }

    @Override
    public List<Field> constants() {
        return Stream.concat(clock.origin().stream(), followUp.field().stream()).toList();
    }

    /** Here the drawn diary has exact times, which are rounded as the model says. */
    @Override
    public void write(int subject, Diary drawn, double[] steps, Rows out) {
        if (clock.startsAtFirstRow()) {
            throw new InputException("Simulated events cannot be dated, since follow-up is taken to start at the first"
                    + " event. Name the start with origin = COLUMN in the observed statement.");
        }
        Events events = events(subject);
        for (double at : drawn.times()) {
            double rounded = at;
            if (resolution.isPresent()) {
                double bin = Math.ceil(at / resolution.getAsDouble());
                rounded = (clock.kind() == Clock.Kind.NUMBERS ? bin : bin - 1) * resolution.getAsDouble();
            }
            double reading = events.zero()
                    + Math.min(resolution.isPresent() ? Words.round(rounded, 15) : at, events.end()) * clock.scale();
            double written = clock.kind() == Clock.Kind.DAYS ? Math.rint(reading) : reading;
            out.add(0, status.isPresent() ? new double[] {written, 1} : new double[] {written});
        }
        if (status.isPresent()) {
            out.add(0, followUp.of(subject, events.zero()), 0);
        } else if (drawn.times().length == 0) {
            out.add(0, Double.NaN);
        }
    }
}
