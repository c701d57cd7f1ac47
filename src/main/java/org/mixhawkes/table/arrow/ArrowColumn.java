package org.mixhawkes.table.arrow;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DateMilliVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.arrow.ColumnBuilder.Kind;
import org.mixhawkes.text.InputException;

/** Copies one column out of Arrow, batch after batch. */
public final class ArrowColumn {
    /** Marks a dictionary that only saves space, so that its order means nothing. */
    static final String PLAIN_TEXT = "mixhawkes.plain_text";

    private final Field field;
    private final ArrowType type;
    private final @Nullable ColumnBuilder builder;
    private int size;

    ArrowColumn(Field field, @Nullable DictionaryProvider dictionaries) {
        this.field = field;
        type = field.getDictionary() == null
                ? field.getType()
                : dictionary(field.getDictionary(), dictionaries).getField().getType();
        Kind kind = isFactor(field) && kind(type) != null ? Kind.FACTOR : kind(type);
        builder = kind == null ? null : new ColumnBuilder(name(), kind);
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

    private static FieldVector dictionary(DictionaryEncoding encoding, @Nullable DictionaryProvider dictionaries) {
        Dictionary dictionary = dictionaries == null ? null : dictionaries.lookup(encoding.getId());
        if (dictionary == null) {
            throw new InputException(
                    "An Arrow column is dictionary-encoded, but its dictionary was not given. Pass it with the table.");
        }
        return dictionary.getVector();
    }

    private static @Nullable Kind kind(ArrowType type) {
        return switch (type.getTypeID()) {
            case Int -> Kind.INTEGER;
            case FloatingPoint, Decimal, Null -> Kind.NUMBER;
            case Bool -> Kind.LOGICAL;
            case Date -> Kind.DATE;
            case Timestamp -> Kind.TIMESTAMP;
            case Utf8, LargeUtf8, Utf8View -> Kind.TEXT;
            default -> null;
        };
    }

    void append(FieldVector vector, int rows, @Nullable DictionaryProvider dictionaries) {
        size += rows;
        if (builder == null) {
            return;
        }
        IntConsumer copy = field.getDictionary() == null
                ? copier(vector, builder)
                : decoder((BaseIntVector) vector, dictionary(field.getDictionary(), dictionaries), builder);
        copyRows(vector, rows, copy, builder);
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

    /** The levels of a dictionary of numbers or dates are those values as text. */
    private IntConsumer decoder(BaseIntVector indices, FieldVector dictionary, ColumnBuilder into) {
        if (!isFactor(field) && kind(type) != Kind.TEXT) {
            IntConsumer copy = copier(dictionary, into);
            return row -> copy.accept((int) indices.getValueAsLong(row));
        }
        ColumnBuilder entries = new ColumnBuilder(name(), Objects.requireNonNull(kind(type)));
        copyRows(dictionary, dictionary.getValueCount(), copier(dictionary, entries), entries);
        Column.Labels labels = Columns.labels(entries.build(zone()));
        double[] codes = Arrays.stream(labels.codes())
                .mapToDouble(code ->
                        code < 0 ? Double.NaN : into.level(labels.levels().get(code)))
                .toArray();
        return row -> into.add(codes[Math.toIntExact(indices.getValueAsLong(row))]);
    }

    private IntConsumer copier(FieldVector vector, ColumnBuilder into) {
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
                ? new Column.Unreadable(name(), size, type.getTypeID().name().toLowerCase(Locale.ROOT))
                : builder.build(zone());
    }
}
