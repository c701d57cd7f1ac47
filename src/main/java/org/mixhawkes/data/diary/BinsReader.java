package org.mixhawkes.data.diary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.DiaryBuilder;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Observed;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Notes;

/** {@code counts(n, start = a, stop = b)}: bins of any length. */
final class BinsReader implements DiaryReader {
    private final Layout.Bins layout;
    private final BinCounts counts;
    private final StartStop ranges;

    /** 1 where a stop is the last day of its bin, and 0 where it is the first day after. */
    private final double extension;

    BinsReader(Observed observed, Layout.Bins layout, Inputs inputs, Notes notes) {
        this.layout = layout;
        counts = new BinCounts(inputs, layout.count(), observed.reporting(), notes);
        ranges = new StartStop(observed, inputs, counts.field(), layout.start(), layout.stop(), notes);
        Clock.Kind kind = ranges.clock().kind();
        boolean inclusive =
                kind != Clock.Kind.SECONDS && looksInclusive(inputs.ids().size());
        extension = inclusive && kind == Clock.Kind.DAYS ? 1 : 0;
        String stop = "'" + ranges.stop().name() + "'";
        if (kind == Clock.Kind.DAYS) {
            notes.note(
                    inclusive
                            ? "No bin starts on the day that another stops, so " + stop
                                    + " is read as the last day of its bin."
                            : "A bin's length is " + stop + " minus its start, so the day of " + stop
                                    + " is not part of the bin.");
        } else if (inclusive) {
            notes.warn(
                    "Bins start 1 after the one before stops, and never where it stops. A bin is (start, stop], so that"
                            + " unit of time is read as untracked. If the start is the bin's first day, subtract 1 from it.");
        }
    }

    /** Whether bins run as 1 to 7, 8 to 14, and not as 0 to 7, 7 to 14. */
    private boolean looksInclusive(int subjects) {
        boolean evidence = false;
        for (int subject = 0; subject < subjects; subject++) {
            double previousStart = Double.NaN;
            double previousStop = Double.NaN;
            for (int row : ranges.rows(subject)) {
                double start = ranges.clock().reading(ranges.start(), row);
                double stop = ranges.clock().reading(ranges.stop(), row);
                if (start == previousStop && start != previousStart) {
                    return false;
                }
                evidence |= start == previousStop + 1 || start == stop;
                previousStart = start;
                previousStop = stop;
            }
        }
        return evidence;
    }

    @Override
    public Timeline read(int subject) {
        StartStop.Sorted sorted = ranges.read(subject, extension);
        int[] rows = sorted.rows();
        boolean[] tracked = new boolean[rows.length];
        DiaryBuilder diary = new DiaryBuilder();
        int from = 0;
        while (from < rows.length) {
            if (sorted.stops()[from] == sorted.starts()[from]) {
                throw ranges.stop()
                        .error(
                                rows[from],
                                ", the same as the start, so the bin (start, stop] has no length."
                                        + " The first day is start 0, stop 1.");
            }
            int to = from + 1;
            while (to < rows.length && sorted.repeats(to)) {
                to++;
            }
            if (to > from + 1 && !layout.summed()) {
                throw ranges.clash(
                        rows[from + 1],
                        rows[from],
                        subject,
                        "is a duplicate of",
                        ranges.repeatCure(rows[from], rows[from + 1]));
            }
            Stretch count = counts.total(rows, from, to);
            if (count.isTracked()) {
                diary.add(sorted.starts()[from], sorted.stops()[from], count);
                Arrays.fill(tracked, from, to, true);
            }
            from = to;
        }
        return new Timeline(diary.build(), rows, sorted.starts(), tracked);
    }

    @Override
    public void finish() {
        counts.finish();
    }

    @Override
    public Optional<LocalClock> localClock(int subject) {
        return ranges.localClock(subject);
    }

    @Override
    public String unitName() {
        return ranges.clock().unitName(1);
    }

    @Override
    public List<Column> written() {
        Clock clock = ranges.clock();
        return List.of(
                clock.writtenAs(ranges.start()),
                clock.writtenAs(ranges.stop()),
                counts.field().column());
    }

    @Override
    public List<Field> constants() {
        return ranges.clock().origin().stream().toList();
    }

    @Override
    public void write(int subject, Diary drawn, double[] steps, Rows out) {
        StartStop.Sorted sorted = ranges.read(subject, extension);
        for (int k = 0; k < sorted.rows().length; k++) {
            if (!sorted.repeats(k)) {
                out.add(
                        sorted.starts()[k],
                        ranges.clock().reading(ranges.start(), sorted.rows()[k]),
                        ranges.clock().reading(ranges.stop(), sorted.rows()[k]),
                        BinCounts.drawn(drawn, sorted.starts()[k]));
            }
        }
    }
}
