package org.mixhawkes.data.diary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.model.Observed;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** The {@code start} and {@code stop} columns, as intervals that do not overlap. */
final class StartStop {
    /** A start this close to the stop before it, as a share of its size, differs only by rounding. */
    private static final double ROUNDING = 1e-13;

    private final Inputs inputs;
    private final Field value;
    private final Field start;
    private final Field stop;
    private final Clock clock;
    private final Observed observed;

    /** A subject's intervals in order, in the model's time. {@code zero} is the reading at its time 0. */
    record Sorted(int[] rows, double[] starts, double[] stops, double zero) {
        boolean repeats(int k) {
            return k > 0 && starts[k] == starts[k - 1] && stops[k] == stops[k - 1];
        }
    }

    /** {@code value} is the column of counts or statuses. */
    StartStop(Observed observed, Inputs inputs, Field value, String startName, String stopName, Notes notes) {
        this.inputs = inputs;
        this.value = value;
        this.observed = observed;
        start = inputs.diaryField(startName, InputTable::times);
        stop = inputs.diaryField(stopName, InputTable::times);
        clock = new Clock(observed, inputs, List.of(start, stop), Double.NaN, notes);
    }

    Field start() {
        return start;
    }

    Field stop() {
        return stop;
    }

    Clock clock() {
        return clock;
    }

    /** The subject's rows in order, less those that only name the subject. */
    int[] rows(int subject) {
        int[] rows = start.sheet().sort(subject, start::value, stop::value);
        for (int row : rows) {
            boolean blank =
                    Double.isNaN(value.value(row)) && Double.isNaN(start.value(row)) && Double.isNaN(stop.value(row));
            if (!blank && Double.isNaN(start.value(row) + stop.value(row))) {
                throw (Double.isNaN(start.value(row)) ? start : stop)
                        .error(row, ". Every row needs its start and its stop.");
            }
        }
        return Arrays.stream(rows)
                .filter(row -> !Double.isNaN(start.value(row)))
                .toArray();
    }

    /** {@code extension} is added to each stop's reading: 1 where a stop is the last day of its bin. */
    Sorted read(int subject, double extension) {
        int[] rows = rows(subject);
        double zero = rows.length == 0 ? 0 : clock.zero(subject, clock.reading(start, rows[0]));
        Sorted sorted = new Sorted(rows, new double[rows.length], new double[rows.length], zero);
        for (int k = 0; k < rows.length; k++) {
            double from = (clock.reading(start, rows[k]) - zero) / clock.scale();
            double to = (clock.reading(stop, rows[k]) + extension - zero) / clock.scale();
            if (from < 0) {
                throw clock.beforeZero(start, rows[k], subject);
            }
            if (to < from) {
                throw stop.error(rows[k], ", which is before the row's start, " + start.text(rows[k]) + ".");
            }
            if (k > 0 && Math.abs(from - sorted.stops[k - 1]) <= ROUNDING * from && to > sorted.stops[k - 1]) {
                from = sorted.stops[k - 1];
            }
            sorted.starts[k] = from;
            sorted.stops[k] = to;
            if (k > 0 && from < sorted.stops[k - 1] && !sorted.repeats(k)) {
                throw clash(rows[k], rows[k - 1], subject, "overlaps", "Each moment may be in only one row.");
            }
        }
        return sorted;
    }

    String repeatCure(int row, int other) {
        return inputs.repeatCure(row, other);
    }

    Optional<LocalClock> localClock(int subject) {
        int[] rows = rows(subject);
        return clock.local(subject, rows.length == 0 ? Double.NaN : clock.zero(subject, clock.reading(start, rows[0])));
    }

    InputException clash(int row, int other, int subject, String verb, String cure) {
        return new InputException(start.place(row) + ": " + range(row) + " " + verb + " " + range(other) + " at "
                + start.place(other) + ", for subject " + inputs.ids().get(subject) + ". " + cure
                + inputs.oneSeriesHint() + IntervalRepair.advice(observed, start, stop));
    }

    private String range(int row) {
        return "(" + start.text(row) + ", " + stop.text(row) + "]";
    }
}
