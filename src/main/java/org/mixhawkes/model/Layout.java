package org.mixhawkes.model;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.text.Words;

/** What a row of the data is, and which columns say so. Its {@code toString} is the call without the last bracket. */
public sealed interface Layout {
    /**
     * A row for each numbered or dated bin.
     *
     * @param zeroUntil if present, the last bin of follow-up, and bins with no row are zeros and not untracked
     * @param summed whether several rows for one bin are added up
     */
    record Counts(String count, String time, double width, Optional<End> zeroUntil, boolean summed) implements Layout {
        @Override
        public String toString() {
            return "counts(" + Deparse.name(count) + ", time = " + Deparse.name(time)
                    + (width == 1 ? "" : ", width = " + Words.number(width))
                    + zeroUntil.map(end -> ", unlisted = zero, end = " + end).orElse("")
                    + (summed ? ", repeated = sum" : "");
        }
    }

    /** A row for each bin {@code (start, stop]}. */
    record Bins(String count, String start, String stop, boolean summed) implements Layout {
        @Override
        public String toString() {
            return "counts(" + Deparse.name(count) + range(start, stop) + (summed ? ", repeated = sum" : "");
        }
    }

    /** A row for each event. */
    record Times(String time, End end, OptionalDouble resolution) implements Layout {
        @Override
        public String toString() {
            return "times(" + Deparse.name(time) + ", end = " + end
                    + (resolution.isPresent() ? ", resolution = " + Words.number(resolution.getAsDouble()) : "");
        }
    }

    /** A row for each interval {@code (start, stop]}, with an event at its stop where the status is 1. */
    record Intervals(String status, String start, String stop) implements Layout {
        @Override
        public String toString() {
            return "intervals(" + Deparse.name(status) + range(start, stop);
        }
    }

    private static String range(String start, String stop) {
        return ", start = " + Deparse.name(start) + ", stop = " + Deparse.name(stop);
    }
}
