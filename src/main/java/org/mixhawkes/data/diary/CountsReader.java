package org.mixhawkes.data.diary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Observed;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** {@code counts(n, time = t)}: bin {@code k} covers {@code ((k − 1)·width, k·width]}. */
final class CountsReader implements DiaryReader {
    private final Layout.Counts layout;
    private final Inputs inputs;
    private final Notes notes;
    private final BinCounts counts;
    private final Field time;
    private final Clock clock;
    private final Optional<Clock.FollowUp> zeroUntil;

    /** Readings from one bin to the next. */
    private final double step;

    /** The number of the bin whose reading is the origin's. */
    private final int binAtZero;

    private long impliedZeros;

    CountsReader(Observed observed, Layout.Counts layout, Inputs inputs, Encoding encoding, Notes notes) {
        this.layout = layout;
        this.inputs = inputs;
        this.notes = notes;
        counts = new BinCounts(inputs, layout.count(), observed.reporting(), notes);
        time = inputs.diaryField(layout.time(), InputTable::times);
        clock = new Clock(observed, inputs, List.of(time), layout.width(), notes);
        zeroUntil = layout.zeroUntil().map(clock::followUp);
        boolean numbered = clock.kind() == Clock.Kind.NUMBERS;
        double span = layout.width() * clock.scale();
        step = numbered ? 1 : clock.kind() == Clock.Kind.DAYS ? Math.rint(span) : span;
        boolean hasBinZero = numbered && IntStream.range(0, inputs.ids().size()).anyMatch(this::hasBinZero);
        boolean fromZero = encoding.number("first bin", () -> hasBinZero ? 0.0 : 1.0) == 0 || hasBinZero;
        binAtZero = !numbered || fromZero ? 1 : 0;
        if (numbered && fromZero) {
            notes.note("'" + time.name() + "' counts from 0"
                    + (observed.origin().isPresent() || observed.commonOrigin().isPresent() ? " at the origin" : "")
                    + ", so bin 0 is the first bin of every subject.");
        }
        if (zeroUntil.isPresent()) {
            if (clock.startsAtFirstRow()) {
                notes.warn("Each subject's follow-up is taken to start at its first row. If only days with events are"
                        + " listed, that loses the quiet days before the first one, and overstates the early rate. Name"
                        + " the start with origin = COLUMN.");
            }
            Limits.requireImpliedBins(
                    IntStream.range(0, inputs.ids().size())
                            .mapToDouble(subject -> lastBin(subject, zero(subject, datedRows(subject))))
                            .sum(),
                    "Check the end of follow-up.");
        }
    }

    @Override
    public Timeline read(int subject) {
        int[] rows = datedRows(subject);
        if (rows.length == 0 && zeroUntil.isEmpty()) {
            return Timeline.withoutRows(Diary.EMPTY);
        }
        double zero = zero(subject, rows);
        long[] bins = bins(subject, rows, zero);
        long last = lastBin(subject, zero);
        double[] starts = new double[rows.length];
        boolean[] tracked = new boolean[rows.length];
        DiaryBuilder diary = new DiaryBuilder();
        long previous = 0;
        int from = 0;
        while (from < rows.length) {
            long bin = bins[from];
            int to = from + 1;
            while (to < rows.length && bins[to] == bin) {
                to++;
            }
            if (to > from + 1 && !layout.summed()) {
                throw repeated(rows[from], rows[from + 1], subject);
            }
            Stretch count = counts.total(rows, from, to);
            if (zeroUntil.isPresent()) {
                if (bin > last && count.isTracked()) {
                    throw time.error(
                            rows[from],
                            ", after the end of follow-up of subject "
                                    + inputs.ids().get(subject) + ", which is "
                                    + zeroUntil.get().text(subject) + ". Remove the row or correct the end.");
                }
                addZeros(diary, previous, Math.min(bin - 1, last));
            }
            if (count.isTracked()) {
                diary.add(edge(bin - 1), edge(bin), count);
            }
            Arrays.fill(starts, from, to, edge(bin - 1));
            Arrays.fill(tracked, from, to, count.isTracked());
            previous = bin;
            from = to;
        }
        addZeros(diary, previous, last);
        return new Timeline(diary.build(), rows, starts, tracked);
    }

    @Override
    public void finish() {
        counts.finish();
        if (zeroUntil.isPresent()) {
            notes.note(Words.count(impliedZeros, "bin") + " with no row counted as zero.");
        }
    }

    @Override
    public Optional<LocalClock> localClock(int subject) {
        int[] rows = datedRows(subject);
        return clock.local(subject, rows.length == 0 && zeroUntil.isEmpty() ? Double.NaN : zero(subject, rows));
    }

    @Override
    public String unitName() {
        return clock.unitName(layout.width());
    }

    @Override
    public OptionalDouble width() {
        return OptionalDouble.of(layout.width());
    }

    @Override
    public List<Column> written() {
        return List.of(clock.writtenAs(time), counts.field().column());
    }

    @Override
    public List<Field> constants() {
        return Stream.concat(clock.origin().stream(), zeroUntil.flatMap(Clock.FollowUp::field).stream())
                .toList();
    }

    @Override
    public void write(int subject, Diary drawn, double[] steps, Rows out) {
        int[] rows = datedRows(subject);
        double zero = zero(subject, rows);
        LongStream.concat(Arrays.stream(bins(subject, rows, zero)), LongStream.rangeClosed(1, lastBin(subject, zero)))
                .sorted()
                .distinct()
                .forEach(bin -> out.add(
                        edge(bin - 1),
                        (Double.isNaN(zero) ? 0 : zero) + (bin - binAtZero) * step,
                        BinCounts.drawn(drawn, edge(bin - 1))));
    }

    private double edge(long bin) {
        return bin * layout.width();
    }

    private void addZeros(DiaryBuilder diary, long after, long last) {
        for (long bin = after + 1; bin <= last; bin++) {
            diary.add(edge(bin - 1), edge(bin), Stretch.bin(0));
            impliedZeros++;
        }
    }

    private boolean hasBinZero(int subject) {
        int[] rows = time.sheet().rowsOf(subject);
        if (Arrays.stream(rows).allMatch(row -> Double.isNaN(time.value(row)))) {
            return false;
        }
        double zero = clock.zero(subject, 0);
        return Arrays.stream(rows).anyMatch(row -> time.value(row) == zero);
    }

    /** The subject's rows in order, less those that have neither a time nor a count and so only name the subject. */
    private int[] datedRows(int subject) {
        int[] rows = time.sheet().sort(subject, time::value, counts.field()::value);
        int dated = rows.length;
        while (dated > 0 && Double.isNaN(time.value(rows[dated - 1]))) {
            double count = counts.field().value(rows[--dated]);
            if (!Double.isNaN(count) && (count != 0 || zeroUntil.isEmpty())) {
                throw time.error(rows[dated], ", but the row has a count. Give its time, or remove the row.");
            }
        }
        return Arrays.copyOf(rows, dated);
    }

    private double zero(int subject, int[] rows) {
        return clock.zero(subject, rows.length == 0 ? Double.NaN : clock.reading(time, rows[0]));
    }

    private long[] bins(int subject, int[] rows, double zero) {
        long[] bins = new long[rows.length];
        for (int k = 0; k < rows.length; k++) {
            double bin = (clock.reading(time, rows[k]) - zero) / step + binAtZero;
            if (bin < 0 || (bin < 1 && binAtZero == 1)) {
                throw clock.beforeZero(time, rows[k], subject);
            }
            if (bin > Limits.BIN_NUMBER || Double.isInfinite(bin * layout.width())) {
                throw time.error(
                        rows[k],
                        ", which is too large for a bin number. Count from the start of follow-up, or"
                                + " name that start with origin = COLUMN.");
            }
            if (!Clock.isWhole(bin)) {
                throw time.error(
                        rows[k],
                        (clock.kind() == Clock.Kind.NUMBERS
                                        ? ", but it must be a whole bin number or a date."
                                        : ", which is not a whole number of bins after the subject's start.")
                                + " For bins with other edges, use counts(n, start = a, stop = b).");
            }
            bins[k] = Math.round(bin);
        }
        return bins;
    }

    /** The last bin that is zero if unlisted: the one that holds the end. It is 0 if unlisted bins are untracked. */
    private long lastBin(int subject, double zero) {
        if (zeroUntil.isEmpty()) {
            return 0;
        }
        Clock.FollowUp end = zeroUntil.get();
        double given = end.of(subject, zero);
        double bin = end.isLength()
                ? given
                : end.isDate() ? (given + Clock.DAY - zero) / step : (given - zero) / step + binAtZero;
        boolean numbered = end.isLength() || clock.kind() == Clock.Kind.NUMBERS;
        if (bin < 0 || (numbered && bin != Math.rint(bin))) {
            throw new InputException(
                    "The end of follow-up of subject " + inputs.ids().get(subject) + " is " + end.text(subject)
                            + ", but it must be a whole bin number or a date, and not before the start.");
        }
        return (long) Math.floor(bin + 1e-6);
    }

    private InputException repeated(int first, int second, int subject) {

        return time.error(
                Math.max(first, second),
                ", a duplicate of the bin at " + time.place(Math.min(first, second))
                        + " for subject " + inputs.ids().get(subject)
                        + ". " + inputs.repeatCure(first, second)
                        + inputs.oneSeriesHint());
    }
}
