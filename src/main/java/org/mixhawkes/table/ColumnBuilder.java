package org.mixhawkes.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the values of one Arrow or Parquet column, batch after batch. */
final class ColumnBuilder {
    enum Kind {
        NUMBER,
        /** A whole number, kept as one. */
        INTEGER,
        LOGICAL,
        /** Days since 1970. */
        DATE,
        /** Seconds since 1970. */
        TIMESTAMP,
        TEXT,
        /** Text whose levels come in a declared order. */
        FACTOR
    }

    private final String name;
    private final Kind kind;
    private final Map<String, Integer> levels = new LinkedHashMap<>();

    /** By row, the digits of whole numbers that a double would round, as it would a long subject number. */
    private final Map<Integer, String> longNumbers = new HashMap<>();

    private double[] values = new double[16];
    private int size;

    ColumnBuilder(String name, Kind kind) {
        this.name = name;
        this.kind = kind;
    }

    /** NaN is missing; for text, the value is a code from {@link #level}. */
    void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    void addSigned(long value) {
        if (value > 1L << 53 || value < -(1L << 53)) {
            longNumbers.put(size, Long.toString(value));
        }
        add((double) value);
    }

    void addUnsigned(long value) {
        if (value < 0) {
            longNumbers.put(size, Long.toUnsignedString(value));
            add(0);
        } else {
            addSigned(value);
        }
    }

    void addDecimal(BigDecimal value) {
        if (value.scale() == 0 && value.precision() > 15) {
            longNumbers.put(size, value.toString());
        }
        add(Double.parseDouble(value.toString()));
    }

    int level(byte[] text) {
        return level(Encodings.utf8OrWestern(text));
    }

    int level(String text) {
        return levels.computeIfAbsent(text, unused -> levels.size());
    }

    /** The zone is that of a timestamp, if it has one. */
    Column build(@Nullable String zone) {
        double[] rows = size == values.length ? values : Arrays.copyOf(values, size);
        if (!longNumbers.isEmpty()) {
            for (int row = 0; row < size; row++) {
                if (!Double.isNaN(rows[row])) {
                    rows[row] = level(longNumbers.getOrDefault(row, NumberText.exact(rows[row])));
                }
            }
            return labels(rows);
        }
        return switch (kind) {
            case NUMBER -> new Column.Numbers(name, rows);
            case INTEGER -> integers(rows);
            case LOGICAL -> Columns.logicals(name, rows);
            case DATE -> new Column.Dates(name, rows);
            case TIMESTAMP -> timestamps(rows, zone);
            case TEXT, FACTOR -> labels(rows);
        };
    }

    private Column labels(double[] rows) {
        return new Column.Labels(name, wholeNumbers(rows, -1), List.copyOf(levels.keySet()), kind == Kind.FACTOR);
    }

    private Column integers(double[] rows) {
        return Arrays.stream(rows).anyMatch(value -> Math.abs(value) > Integer.MAX_VALUE)
                ? new Column.Numbers(name, rows)
                : new Column.Integers(name, wholeNumbers(rows, Column.Integers.MISSING));
    }

    private static int[] wholeNumbers(double[] rows, int missing) {
        return Arrays.stream(rows)
                .mapToInt(value -> Double.isNaN(value) ? missing : (int) value)
                .toArray();
    }

    private Column timestamps(double[] seconds, @Nullable String zone) {
        if (zone == null || zone.isEmpty()) {
            return Moments.unzoned(name, seconds);
        }
        try {
            return Moments.zoned(name, seconds, ZoneId.of(zone, ZoneId.SHORT_IDS));
        } catch (DateTimeException e) {
            return new Column.Unreadable(name, size, "timestamp in the zone " + CellText.quoted(zone));
        }
    }
}
