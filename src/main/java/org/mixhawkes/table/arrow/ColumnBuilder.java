package org.mixhawkes.table.arrow;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Encodings;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.NumberText;

/** Gathers the values of one Arrow or Parquet column, batch after batch. */
public final class ColumnBuilder {
    public enum Kind {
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
        FACTOR,
        /** Seconds since midnight, which become text. */
        CLOCK,
        /** Text if every value is, as older programs wrote it, and otherwise {@link #HEX}. */
        BYTES,
        /** Bytes, spelled in hexadecimal. */
        HEX,
        UUID
    }

    private final String name;
    private final Kind kind;
    private final Map<String, Integer> levels = new LinkedHashMap<>();

    /** By row, the digits of whole numbers that a double would round, as it would a long subject number. */
    private final Map<Integer, String> longNumbers = new HashMap<>();

    /** Whole numbers and codes take half the room here, until a value does not fit and all move to {@link #values}. */
    private int[] wholes = new int[0];

    private double[] values = new double[0];
    private boolean wide;
    private int size;
    private byte[] lastText = new byte[0];
    private int lastLevel = -1;

    public ColumnBuilder(String name, Kind kind) {
        this.name = name;
        this.kind = kind;
        wide = kind == Kind.NUMBER || kind == Kind.DATE || kind == Kind.TIMESTAMP || kind == Kind.CLOCK;
    }

    /** Makes room for a batch at once, so that a table of one batch is never copied. */
    void reserve(int rows) {
        if (wide && size + rows > values.length) {
            values = Arrays.copyOf(values, Math.max(size + rows, size + size / 2));
        } else if (!wide && size + rows > wholes.length) {
            wholes = Arrays.copyOf(wholes, Math.max(size + rows, size + size / 2));
        }
    }

    /** NaN is missing; for text, the value is a code from {@link #level}. */
    public void add(double value) {
        if (!wide && Math.abs(value) > Integer.MAX_VALUE) {
            values = rows();
            wholes = new int[0];
            wide = true;
        }
        reserve(1);
        if (wide) {
            values[size++] = value;
        } else {
            wholes[size++] = Double.isNaN(value) ? Column.Integers.MISSING : (int) value;
        }
    }

    public void addSigned(long value) {
        if (value > 1L << 53 || value < -(1L << 53)) {
            longNumbers.put(size, Long.toString(value));
        }
        add((double) value);
    }

    public void addUnsigned(long value) {
        if (value < 0) {
            longNumbers.put(size, Long.toUnsignedString(value));
            add(0);
        } else {
            addSigned(value);
        }
    }

    public void addDecimal(BigDecimal value) {
        if (value.scale() == 0 && value.precision() > 15) {
            longNumbers.put(size, value.toString());
        }
        add(Double.parseDouble(value.toString()));
    }

    public int level(byte[] text) {
        // A diary repeats a subject's labels row after row.
        if (lastLevel < 0 || !Arrays.equals(text, lastText)) {
            lastText = text;
            lastLevel = level(
                    kind == Kind.TEXT || kind == Kind.FACTOR
                            ? Encodings.utf8OrWestern(text)
                            : HexFormat.of().formatHex(text));
        }
        return lastLevel;
    }

    public int level(String text) {
        return levels.computeIfAbsent(text, unused -> levels.size());
    }

    /** The zone is that of a timestamp, if it has one. */
    public Column build(@Nullable String zone) {
        if (!longNumbers.isEmpty()) {
            double[] rows = rows();
            int[] codes = new int[size];
            Arrays.setAll(
                    codes,
                    row -> Double.isNaN(rows[row])
                            ? -1
                            : level(longNumbers.getOrDefault(row, NumberText.exact(rows[row]))));
            return labels(codes);
        }
        return switch (kind) {
            case NUMBER -> new Column.Numbers(name, rows());
            case INTEGER -> wide ? new Column.Numbers(name, rows()) : integers();
            case LOGICAL -> Columns.logicals(name, rows());
            case DATE -> new Column.Dates(name, rows());
            case TIMESTAMP -> timestamps(rows(), zone);
            case TEXT, FACTOR -> labels(integers().values());
            case HEX -> hex();
            case CLOCK ->
                respelled(
                        Columns.labels(new Column.Numbers(name, rows())),
                        seconds -> Moments.clockText(Double.parseDouble(seconds)));
            case UUID ->
                respelled(
                        labels(integers().values()),
                        hex -> hex.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-"));
            case BYTES ->
                levels.keySet().stream().allMatch(ColumnBuilder::isText)
                        ? respelled(
                                labels(integers().values()),
                                hex -> new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8))
                        : hex();
        };
    }

    private double[] rows() {
        if (!wide) {
            return Columns.doubles(integers());
        }
        values = size == values.length ? values : Arrays.copyOf(values, size);
        return values;
    }

    private Column.Integers integers() {
        wholes = size == wholes.length ? wholes : Arrays.copyOf(wholes, size);
        return new Column.Integers(name, wholes);
    }

    private Column.Labels labels(int[] codes) {
        for (int row = 0; row < size; row++) {
            codes[row] = codes[row] == Column.Integers.MISSING ? -1 : codes[row];
        }
        return new Column.Labels(name, codes, List.copyOf(levels.keySet()), kind == Kind.FACTOR);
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

    private static boolean isText(String hex) {
        String text = Encodings.utf8(HexFormat.of().parseHex(hex));
        return text != null && text.chars().noneMatch(Character::isISOControl);
    }

    private static Column respelled(Column.Labels labels, UnaryOperator<String> spelling) {
        return new Column.Labels(
                labels.name(),
                labels.codes(),
                labels.levels().stream().map(spelling).toList(),
                false);
    }

    /** A factor, so that the byte 0x10 does not pass for ten. */
    private Column hex() {
        return ordered(
                labels(integers().values()), levels.keySet().stream().sorted().toList());
    }

    /** The labels as a factor with these levels first. */
    public static Column ordered(Column.Labels labels, List<String> order) {
        ColumnBuilder factor = new ColumnBuilder(labels.name(), Kind.FACTOR);
        order.forEach(factor::level);
        int[] levels = labels.levels().stream().mapToInt(factor::level).toArray();
        IntStream.of(labels.codes()).forEach(code -> factor.add(code < 0 ? Double.NaN : levels[code]));
        return factor.build(null);
    }
}
