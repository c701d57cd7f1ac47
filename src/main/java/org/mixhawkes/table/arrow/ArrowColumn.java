package org.mixhawkes.table.arrow;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DateMilliVector;
import org.apache.arrow.vector.ExtensionTypeVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FixedSizeBinaryVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.arrow.ColumnBuilder.Kind;

/** Copies one column out of Arrow, batch after batch. */
public final class ArrowColumn {
    /** Marks a dictionary that only saves space, so that its order means nothing. */
    static final String PLAIN_TEXT = "mixhawkes.plain_text";

    private final Field field;
    private final ArrowType type;
    private @Nullable ColumnBuilder builder;
    private final @Nullable Kind stored;
    private int size;

    /** The level of each entry of the dictionary. */
    private double[] entries = new double[0];

    /** {@code type} is that of the values, which for a dictionary in memory is not the field's own. */
    ArrowColumn(Field field, ArrowType type) {
        this.field = field;
        this.type = type;
        stored = kind(field, type);
        builder = stored == null
                ? null
                : new ColumnBuilder(
                        name(), field.getDictionary() == null ? stored : isFactor(field) ? Kind.FACTOR : Kind.TEXT);
    }

    boolean isUsable() {
        return builder != null;
    }

    private String name() {
        return Objects.requireNonNullElse(field.getName(), "");
    }

    /** Polars orders a Categorical's dictionary by first appearance, which would make the order of rows matter. */
    public static boolean isFactor(Field field) {
        return field.getDictionary() != null
                && field.getMetadata().keySet().stream()
                        .noneMatch(key -> key.startsWith("_PL_CATEGORICAL") || key.equals(PLAIN_TEXT));
    }

    /** Null for a type that no model can use. pandas stores a period as a count of periods since 1970. */
    private static @Nullable Kind kind(Field field, ArrowType type) {
        String extension = field.getMetadata().getOrDefault("ARROW:extension:name", "");
        if (extension.equals("pandas.period")) {
            return field.getMetadata()
                            .getOrDefault("ARROW:extension:metadata", "")
                            .contains("\"D\"")
                    ? Kind.DATE
                    : null;
        }
        if (type instanceof ArrowType.ExtensionType known) {
            return known.extensionName().equals("arrow.uuid") ? Kind.UUID : null;
        }
        return switch (type.getTypeID()) {
            case Int -> Kind.INTEGER;
            case FloatingPoint, Decimal, Null -> Kind.NUMBER;
            case Bool -> Kind.LOGICAL;
            case Date -> Kind.DATE;
            case Timestamp -> Kind.TIMESTAMP;
            case Time -> Kind.CLOCK;
            case Utf8, LargeUtf8, Utf8View -> Kind.TEXT;
            case Binary, LargeBinary, BinaryView -> Kind.BYTES;
            case FixedSizeBinary -> extension.equals("arrow.uuid") ? Kind.UUID : Kind.HEX;
            default -> null;
        };
    }

    /** The levels of a dictionary of numbers or dates are those values as text. A delta adds to the entries so far. */
    void define(FieldVector dictionary, boolean delta) {
        if (builder == null || stored == null) {
            return;
        }
        ColumnBuilder values = new ColumnBuilder(name(), stored);
        copyRows(dictionary, dictionary.getValueCount(), copier(dictionary, values), values);
        Column built = values.build(zone());
        if (built instanceof Column.Unreadable) {
            builder = null;
            return;
        }
        ColumnBuilder into = builder;
        Column.Labels labels = Columns.written(built);
        entries = DoubleStream.concat(
                        delta ? DoubleStream.of(entries) : DoubleStream.empty(),
                        Arrays.stream(labels.codes())
                                .mapToDouble(code -> code < 0
                                        ? Double.NaN
                                        : into.level(labels.levels().get(code))))
                .toArray();
    }

    /** The vector may be null if the column is not usable. */
    void append(@Nullable FieldVector vector, int rows) {
        size += rows;
        ColumnBuilder into = builder;
        if (into != null && vector != null) {
            copyRows(
                    vector,
                    rows,
                    field.getDictionary() == null
                            ? copier(vector, into)
                            : row -> into.add(entries[Math.toIntExact(((BaseIntVector) vector).getValueAsLong(row))]),
                    into);
        }
    }

    private static void copyRows(FieldVector vector, int rows, IntConsumer copy, ColumnBuilder into) {
        into.reserve(rows);
        boolean hasNulls = vector.getNullCount() > 0;
        for (int row = 0; row < rows; row++) {
            if (hasNulls && vector.isNull(row)) {
                into.add(Double.NaN);
            } else {
                copy.accept(row);
            }
        }
    }

    private IntConsumer copier(FieldVector vector, ColumnBuilder into) {
        if (vector instanceof ExtensionTypeVector<?> extension) {
            return copier((FieldVector) extension.getUnderlyingVector(), into);
        }
        if (vector instanceof BaseIntVector unscaled && type instanceof ArrowType.Decimal decimal) {
            return row -> into.addDecimal(BigDecimal.valueOf(unscaled.getValueAsLong(row), decimal.getScale()));
        }
        if (type instanceof ArrowType.Time time) {
            ArrowBuf ticks = vector.getDataBuffer();
            long perSecond = ticksPerSecond(time.getUnit());
            return row -> into.add(Moments.seconds(
                    time.getBitWidth() == 32 ? ticks.getInt(4L * row) : ticks.getLong(8L * row), perSecond));
        }
        if (vector instanceof FixedSizeBinaryVector bytes) {
            return row -> into.add(into.level(bytes.get(row)));
        }
        if (vector instanceof FloatingPointVector numbers) {
            return row -> into.add(numbers.getValueAsDouble(row));
        }
        if (vector instanceof UInt8Vector unsigned) {
            return row -> into.addUnsigned(unsigned.get(row));
        }
        if (vector instanceof BaseIntVector integers) {
            return row -> into.addSigned(integers.getValueAsLong(row));
        }
        if (vector instanceof BitVector bits) {
            return row -> into.add(bits.get(row));
        }
        if (vector instanceof DateDayVector days) {
            return row -> into.add(days.get(row));
        }
        if (vector instanceof DateMilliVector millis) {
            return row -> into.add(Math.floor(Moments.seconds(millis.get(row), 1000) / Moments.DAY));
        }
        if (vector instanceof TimeStampVector ticks && type instanceof ArrowType.Timestamp timestamp) {
            long perSecond = ticksPerSecond(timestamp.getUnit());
            return row -> into.add(Moments.seconds(ticks.get(row), perSecond));
        }
        if (vector instanceof VariableWidthFieldVector text) {
            return row -> into.add(into.level(text.get(row)));
        }
        return row -> into.addDecimal((BigDecimal) vector.getObject(row));
    }

    private static long ticksPerSecond(TimeUnit unit) {
        return switch (unit) {
            case SECOND -> 1;
            case MILLISECOND -> 1000;
            case MICROSECOND -> 1_000_000;
            case NANOSECOND -> 1_000_000_000;
        };
    }

    private @Nullable String zone() {
        return type instanceof ArrowType.Timestamp timestamp ? timestamp.getTimezone() : null;
    }

    Column build() {
        return builder == null
                ? new Column.Unreadable(
                        name(),
                        size,
                        field.getMetadata()
                                .getOrDefault(
                                        "ARROW:extension:name",
                                        type.getTypeID().name().toLowerCase(Locale.ROOT)))
                : builder.build(zone());
    }
}
