package org.mixhawkes.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A named, typed column in primitive arrays, which nobody changes once the column is made. */
public sealed interface Column {
    String name();

    int size();

    /** NaN is missing. */
    record Numbers(String name, double[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }
    }

    /** Whole numbers in results, such as a chain or a count. {@link #MISSING} is missing. */
    record Integers(String name, int[] values) implements Column {
        public static final int MISSING = Integer.MIN_VALUE;

        @Override
        public int size() {
            return values.length;
        }
    }

    /**
     * Text, as codes into {@code levels}; -1 is missing.
     *
     * @param declaredOrder whether the source fixed the order of the levels, as an R factor does
     */
    record Labels(String name, int[] codes, List<String> levels, boolean declaredOrder) implements Column {
        @Override
        public int size() {
            return codes.length;
        }

        /** Plain text with no missing value. */
        public static Labels of(String name, List<String> values) {
            Map<String, Integer> levels = new LinkedHashMap<>();
            int[] codes = new int[values.size()];
            for (int row = 0; row < codes.length; row++) {
                codes[row] = levels.computeIfAbsent(values.get(row), unused -> levels.size());
            }
            return new Labels(name, codes, List.copyOf(levels.keySet()), false);
        }
    }

    /** An input column of a type that no model can use, such as a list. It is a fault only if it is asked for. */
    record Unreadable(String name, int size, String type) implements Column {}

    /** 0 is false, 1 is true and -1 is missing. */
    record Logicals(String name, byte[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }
    }

    /** Calendar days since 1970-01-01; NaN is missing. */
    record Dates(String name, double[] days) implements Column {
        @Override
        public int size() {
            return days.length;
        }
    }

    /**
     * Moments in time; NaN is missing.
     *
     * @param seconds elapsed seconds since 1970-01-01T00:00Z, for exact times; a time with no zone is taken as UTC
     * @param localDays the calendar day on the local clock, for daily bins: a change of clocks does not move it
     * @param zoned whether the source gave a zone, so that the moments could be shown on another clock
     * @param offsets the seconds by which the local clock is ahead of UTC
     */
    record DateTimes(String name, double[] seconds, double[] localDays, boolean zoned, double[] offsets)
            implements Column {
        /** Times whose clock is that of UTC. */
        public DateTimes(String name, double[] seconds, double[] localDays) {
            this(name, seconds, localDays, true, new double[seconds.length]);
        }

        @Override
        public int size() {
            return seconds.length;
        }
    }
}
