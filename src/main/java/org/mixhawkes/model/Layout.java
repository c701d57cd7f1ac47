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
     * @param wide if present, the file has a column for each bin, and {@code count} and {@code time} name what is made of them
     */
    record Counts(String count, String time, double width, Optional<End> zeroUntil, boolean summed, Optional<Wide> wide)
            implements Layout {
        public Counts(String count, String time, double width, Optional<End> zeroUntil, boolean summed) {
            this(count, time, width, zeroUntil, summed, Optional.empty());
        }

        static Counts of(Wide wide, double width, boolean summed) {
            String range = wide.first() + ":" + wide.last();
            return new Counts(range, "bin of " + range, width, Optional.empty(), summed, Optional.of(wide));
        }

        @Override
        public String toString() {
            return "counts("
                    + wide.map(Wide::toString).orElseGet(() -> Deparse.name(count) + ", time = " + Deparse.name(time))
                    + (width == 1 ? "" : ", width = " + Words.number(width))
                    + zeroUntil.map(end -> ", unlisted = zero, end = " + end).orElse("")
                    + (summed ? ", repeated = sum" : "");
        }
    }

    /** The columns of a wide sheet, from the first bin to the last. */
    record Wide(String first, String last) {
        @Override
        public String toString() {
            return Deparse.name(first) + ":" + Deparse.name(last);
        }
    }

    /** A row for each bin {@code (start, stop]}. */
    record Bins(String count, String start, String stop, boolean summed) implements Layout {
        @Override
        public String toString() {
            return "counts(" + Deparse.name(count) + range(start, stop) + (summed ? ", repeated = sum" : "");
        }
    }

    /**
     * A row for each event.
     *
     * @param clock the column with the time of day, where {@code time} has only the date
     */
    record Times(String time, End end, OptionalDouble resolution, Optional<String> clock) implements Layout {
        public Times(String time, End end, OptionalDouble resolution) {
            this(time, end, resolution, Optional.empty());
        }

        @Override
        public String toString() {
            return "times(" + Deparse.name(time)
                    + clock.map(name -> ", clock = " + Deparse.name(name)).orElse("")
                    + (end instanceof End.Status ? ", status = " : ", end = ") + end + rounding(resolution);
        }
    }

    /** A row for each interval {@code (start, stop]}, with an event at its stop where the status is 1. */
    record Intervals(String status, String start, String stop, OptionalDouble resolution) implements Layout {
        public Intervals(String status, String start, String stop) {
            this(status, start, stop, OptionalDouble.empty());
        }

        @Override
        public String toString() {
            return "intervals(" + Deparse.name(status) + range(start, stop) + rounding(resolution);
        }
    }

    private static String range(String start, String stop) {
        return ", start = " + Deparse.name(start) + ", stop = " + Deparse.name(stop);
    }

    private static String rounding(OptionalDouble resolution) {
        return resolution.isPresent() ? ", resolution = " + Words.number(resolution.getAsDouble()) : "";
    }
}
