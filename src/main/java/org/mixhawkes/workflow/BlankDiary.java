package org.mixhawkes.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Observed;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** Builds a diary with no events in the model's own form, so that new subjects are bound just as real ones are. */
final class BlankDiary {
    private final Observed observed;
    private final CohortCalendar calendar;
    private final Set<String> times = new HashSet<>();
    private final List<String> ids = new ArrayList<>();
    private final IntStream.Builder subjectOfRow = IntStream.builder();
    private final Map<String, DoubleStream.Builder> cells = new LinkedHashMap<>();

    BlankDiary(Observed observed, CohortCalendar calendar) {
        this.observed = observed;
        this.calendar = calendar;
    }

    /** The {@code end} argument, in the forms that have one. */
    static Optional<End> end(Layout layout) {
        if (layout instanceof Layout.Counts counts) {
            return counts.zeroUntil();
        }
        return layout instanceof Layout.Times times ? Optional.of(times.end()) : Optional.empty();
    }

    static Optional<String> endColumn(Layout layout) {
        return end(layout)
                .flatMap(end -> end instanceof End.Named named ? Optional.of(named.name()) : Optional.empty());
    }

    /**
     * Adds a subject.
     *
     * @param tracked for each bin until the subject leaves
     * @param bins the follow-up that was planned, in bins
     */
    void add(String id, boolean[] tracked, double bins) {
        ids.add(id);
        Layout layout = observed.layout();
        double end = Math.min(tracked.length, bins);
        if (layout instanceof Layout.Counts counts) {
            // Where an unlisted bin is a zero, an untracked one must be listed.
            int listed = counts.zeroUntil().isPresent() && endColumn(layout).isEmpty() ? (int) bins : tracked.length;
            for (int bin = 0; bin < listed; bin++) {
                boolean seen = bin < tracked.length && tracked[bin];
                if (seen || counts.zeroUntil().isPresent()) {
                    row(end, counts.count(), seen ? 0 : Double.NaN);
                    time(counts.time(), calendar.bin(bin));
                }
            }
        } else if (layout instanceof Layout.Bins ranges) {
            ranges(tracked, end, ranges.count(), ranges.start(), ranges.stop());
        } else if (layout instanceof Layout.Intervals ranges) {
            ranges(tracked, end, ranges.status(), ranges.start(), ranges.stop());
        }
    }

    /** Adds a subject who is followed without a gap, under {@code times} or {@code intervals}. */
    void addUnbroken(String id, double end) {
        ids.add(id);
        if (observed.layout() instanceof Layout.Intervals ranges) {
            row(end, ranges.status(), 0);
            time(ranges.start(), calendar.at(0));
            time(ranges.stop(), calendar.at(end));
        } else if (observed.layout() instanceof Layout.Times layout && layout.end() instanceof End.Status status) {
            row(end, status.column(), 0);
            time(layout.time(), calendar.endRow(end));
        } else {
            String time = ((Layout.Times) observed.layout()).time();
            times.add(time);
            row(end, time, Double.NaN);
        }
    }

    private void ranges(boolean[] tracked, double end, String value, String start, String stop) {
        for (int bin = 0; bin < tracked.length; bin++) {
            if (tracked[bin]) {
                row(end, value, 0);
                time(start, calendar.at(bin));
                time(stop, calendar.at(Math.min(bin + 1, end)));
            }
        }
    }

    private void row(double end, String name, double value) {
        subjectOfRow.add(ids.size() - 1);
        cell(name, value);
        observed.origin().ifPresent(origin -> time(origin, calendar.at(0)));
        endColumn(observed.layout()).ifPresent(column -> cell(column, calendar.end(end)));
    }

    private void time(String name, double reading) {
        times.add(name);
        cell(name, reading);
    }

    private void cell(String name, double value) {
        cells.computeIfAbsent(name, unused -> DoubleStream.builder()).add(value);
    }

    Table table() {
        int[] subjects = subjectOfRow.build().toArray();
        List<Column> columns = new ArrayList<>();
        observed.subject().ifPresent(name -> columns.add(new Column.Labels(name, subjects, ids, true)));
        cells.forEach((name, values) -> columns.add(
                times.contains(name)
                        ? calendar.readings(name, values.build().toArray())
                        : new Column.Numbers(name, values.build().toArray())));
        if (subjects.length == 0) {
            throw new InputException(
                    "No bin of any subject came out tracked. Lower the missing share, or" + " lengthen the follow-up.");
        }
        if (columns.stream().anyMatch(column -> column.size() != subjects.length)) {
            throw new InputException("The observed statement gives one column two roles. Name a column for each.");
        }
        return new Table(columns);
    }
}
