package org.mixhawkes.data.diary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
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
import org.mixhawkes.model.Model;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** {@code intervals(status, start = a, stop = b)}: exact times, in the layout of R's {@code Surv}. */
final class IntervalsReader implements DiaryReader {
    private final Model model;
    private final Inputs inputs;
    private final Notes notes;
    private final EventFlags status;
    private final OptionalDouble resolution;
    private double bins;
    private final StartStop ranges;

    IntervalsReader(Model model, Layout.Intervals layout, Inputs inputs, Encoding encoding, Notes notes) {
        this.model = model;
        this.inputs = inputs;
        this.notes = notes;
        status = new EventFlags(inputs, layout.status(), encoding, notes);
        resolution = layout.resolution();
        ranges = new StartStop(model.observed(), inputs, status.field(), layout.start(), layout.stop(), notes);
    }

    @Override
    public Timeline read(int subject) {
        StartStop.Sorted sorted = ranges.read(subject, 0);
        int[] rows = sorted.rows();
        DiaryBuilder diary = new DiaryBuilder();
        int lastEvent = -1;
        double trackedUntil = 0;
        for (int k = 0; k < rows.length; k++) {
            double flag = status.value(rows[k]);
            double stop = sorted.stops()[k];

            if (stop > sorted.starts()[k]) {
                if (sorted.repeats(k)) {
                    throw ranges.clash(rows[k], rows[k - 1], subject, "is a duplicate of", "Remove one row.");
                }
                if (!Double.isNaN(flag)) {
                    diary.add(sorted.starts()[k], stop, Stretch.EXACT);
                    trackedUntil = stop;
                }
            }
            if (flag == 1) {
                if (resolution.isEmpty() && lastEvent >= 0 && sorted.stops()[lastEvent] == stop) {
                    throw ExactTimes.tie(
                            ranges.stop(),
                            rows[k],
                            rows[lastEvent],
                            inputs.ids().get(subject));
                }
                if (stop > trackedUntil || (stop == 0 && resolution.isPresent())) {
                    throw outsideFollowUp(rows[k]);
                }
                if (resolution.isEmpty()) {
                    diary.event(stop > 0 ? stop : atZero(sorted, k));
                }
                lastEvent = k;
            }
        }
        int[] lasting = IntStream.range(0, rows.length)
                .filter(k -> sorted.stops()[k] > sorted.starts()[k])
                .toArray();
        boolean[] tracked = new boolean[lasting.length];
        for (int k = 0; k < lasting.length; k++) {
            tracked[k] = !Double.isNaN(status.value(rows[lasting[k]]));
        }
        return new Timeline(
                resolution.isPresent() ? binned(sorted) : diary.build(),
                Arrays.stream(lasting).map(k -> rows[k]).toArray(),
                Arrays.stream(lasting).mapToDouble(k -> sorted.starts()[k]).toArray(),
                tracked);
    }

    /** Each step of the resolution is a bin, which holds the events at its end. */
    private Diary binned(StartStop.Sorted sorted) {
        double width = resolution.getAsDouble();
        int[] rows = sorted.rows();
        DiaryBuilder diary = new DiaryBuilder();
        for (int k = 0; k < rows.length; k++) {
            long first = steps(sorted.starts()[k], ranges.start(), rows[k]);
            long last = steps(sorted.stops()[k], ranges.stop(), rows[k]);
            if (last == first || Double.isNaN(status.value(rows[k]))) {
                continue;
            }
            bins += (double) (last - first);
            Limits.requireImpliedBins(bins, "Give a coarser resolution.");
            int events = 0;
            for (int tied = k;
                    tied < rows.length && steps(sorted.stops()[tied], ranges.stop(), rows[tied]) == last;
                    tied++) {
                events += status.value(rows[tied]) == 1 ? 1 : 0;
            }
            for (long bin = first + 1; bin <= last; bin++) {
                diary.add((bin - 1) * width, bin * width, Stretch.bin(bin == last ? events : 0));
            }
        }
        return diary.build();
    }

    private long steps(double time, Field field, int row) {
        double steps = time / resolution.getAsDouble();
        if (time != 0 && !Clock.isWhole(steps)) {
            throw field.error(
                    row,
                    ", which is not a whole number of steps of the resolution, "
                            + Words.number(resolution.getAsDouble())
                            + ", after time 0. Give the step to which the times are rounded.");
        }
        return Math.round(steps);
    }

    @Override
    public OptionalDouble width() {
        return resolution;
    }

    private double atZero(StartStop.Sorted sorted, int event) {
        for (int k = event + 1; k < sorted.rows().length; k++) {
            if (sorted.starts()[k] == 0 && sorted.stops()[k] > 0 && !Double.isNaN(status.value(sorted.rows()[k]))) {
                return ExactTimes.justAfterZero(model, ranges.stop(), sorted.rows()[event], sorted.stops()[k], notes);
            }
        }
        throw outsideFollowUp(sorted.rows()[event]);
    }

    private InputException outsideFollowUp(int row) {
        return ranges.stop()
                .error(
                        row,
                        ", the same as the start, so the event lies in no tracked time. If the times are"
                                + " rounded, use counts(...), or times(...) with a resolution.");
    }

    @Override
    public Optional<LocalClock> localClock(int subject) {
        return ranges.localClock(subject);
    }

    @Override
    public String unitName() {
        return ranges.clock().unitName(1);
    }

    /** Drawn events fall at any time of day, so dates are written as date-times. */
    @Override
    public List<Column> written() {
        return List.of(moments(ranges.start()), moments(ranges.stop()), status.written());
    }

    private Column moments(Field field) {
        return ranges.clock().kind() == Clock.Kind.DAYS
                ? new Column.DateTimes(field.name(), new double[0], new double[0])
                : ranges.clock().writtenAs(field);
    }

    @Override
    public List<Field> constants() {
        return ranges.clock().origin().stream().toList();
    }

    /** Rows end only at drawn events, gaps and changes of covariates, and so keep no trace of the real events. */
    @Override
    public void write(int subject, Diary drawn, double[] steps, Rows out) {
        double zero = ranges.read(subject, 0).zero();
        double scale = ranges.clock().scale();
        double seconds = ranges.clock().kind() == Clock.Kind.DAYS ? Clock.DAY : 1;
        int event = 0;
        int step = 0;
        for (int stretch = 0; stretch < drawn.stretches(); stretch++) {
            double start = drawn.edges()[stretch];
            while (start < drawn.edges()[stretch + 1]) {
                while (steps[step] <= start) {
                    step++;
                }
                double stop = drawn.stretch(stretch).isBin()
                        ? drawn.edges()[stretch + 1]
                        : Math.min(steps[step], drawn.edges()[stretch + 1]);
                double flag = drawn.stretch(stretch).isTracked() ? 0 : Double.NaN;
                if (event < drawn.times().length && drawn.times()[event] <= stop) {
                    stop = drawn.times()[event++];
                    flag = 1;
                }
                int tied =
                        drawn.stretch(stretch).isBin() ? drawn.stretch(stretch).count() : 0;
                double reading = (zero + stop * scale) * seconds;
                out.add(start, (zero + start * scale) * seconds, reading, tied > 0 ? 1 : flag);
                for (int more = 1; more < tied; more++) {
                    out.add(start, reading, reading, 1);
                }
                start = stop;
            }
        }
    }
}
