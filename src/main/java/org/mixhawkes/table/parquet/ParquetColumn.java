package org.mixhawkes.table.parquet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.memory.util.Float16;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.arrow.ColumnBuilder;
import org.mixhawkes.table.arrow.ColumnBuilder.Kind;
import org.mixhawkes.table.cells.Origin;
import org.mixhawkes.text.Caller;

/** Gives the stored values of one flat Parquet column their meaning. */
final class ParquetColumn {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private final SchemaElement element;
    private final LogicalType logical;
    private final ColumnHints hints;
    private final Kind kind;
    private final ColumnBuilder builder;

    /** A factor's levels, as its dictionaries give them. Null for another column, or once the order is known to be lost. */
    private @Nullable ColumnBuilder declared;

    private ParquetColumn(SchemaElement element, ColumnHints hints, Kind kind) {
        this.element = element;
        this.hints = hints;
        this.kind = kind;
        logical = logical(element);
        builder = new ColumnBuilder(element.getName(), kind);
        boolean text = element.getType() == Type.BYTE_ARRAY;
        declared =
                hints.isFactor(text) && hints.keepsDictionary(text) ? new ColumnBuilder(element.getName(), kind) : null;
    }

    /** Null for a type that no model can use. */
    static @Nullable ParquetColumn of(SchemaElement element, ColumnHints hints) {
        Kind kind =
                hints.period().isEmpty() ? kind(element) : hints.period().get().equals("D") ? Kind.DATE : null;
        return kind == null || hints.isDuration() ? null : new ParquetColumn(element, hints, kind);
    }

    private static LogicalType logical(SchemaElement element) {
        return element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    }

    /** Older files have only a converted type, and some newer types have none. */
    private static @Nullable Kind kind(SchemaElement element) {
        LogicalType logical = logical(element);
        if (logical.isSetTIMESTAMP() || element.getType() == Type.INT96) {
            return Kind.TIMESTAMP;
        }
        if (logical.isSetFLOAT16() || logical.isSetUNKNOWN()) {
            return Kind.NUMBER;
        }
        if (logical.isSetTIME() || logical.isSetUUID()) {
            return logical.isSetTIME() ? Kind.CLOCK : Kind.UUID;
        }
        if (element.isSetConverted_type()) {
            return switch (element.getConverted_type()) {
                case UTF8, ENUM -> Kind.TEXT;
                case DATE -> Kind.DATE;
                case TIME_MILLIS, TIME_MICROS -> Kind.CLOCK;
                case DECIMAL -> Kind.NUMBER;
                case TIMESTAMP_MILLIS, TIMESTAMP_MICROS -> Kind.TIMESTAMP;
                case INT_8, INT_16, INT_32, INT_64, UINT_8, UINT_16, UINT_32, UINT_64 -> Kind.INTEGER;
                default -> null;
            };
        }
        return switch (element.getType()) {
            case BOOLEAN -> Kind.LOGICAL;
            case FLOAT, DOUBLE -> Kind.NUMBER;
            case INT32, INT64 -> logical.isSet() && !logical.isSetINTEGER() ? null : Kind.INTEGER;
            case BYTE_ARRAY -> logical.isSetSTRING() ? Kind.TEXT : logical.isSet() ? null : Kind.BYTES;
            default -> logical.isSet() ? null : Kind.HEX;
        };
    }

    void append(ParquetPages pages, long rows) throws IOException {
        if (rows != pages.getTotalValueCount()) {
            throw new IOException("A column differs in length from its row group");
        }
        if (rows == 0) {
            return;
        }
        ColumnDescriptor descriptor = descriptor();
        DictionaryPage levels = pages.readDictionaryPage();
        if (levels == null) {
            declared = null;
        } else if (declared != null) {
            declareLevels(levels.decode(descriptor), declared);
        }
        ColumnReader reader = new ColumnReaderImpl(descriptor, pages, new PrimitiveConverter() {}, null);
        for (long row = 0; row < rows; row++) {
            if (reader.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel()) {
                builder.add(Double.NaN);
            } else {
                copy(reader);
            }
            reader.consume();
        }
    }

    private void declareLevels(Dictionary dictionary, ColumnBuilder into) {
        for (int id = 0; id <= dictionary.getMaxId(); id++) {
            switch (element.getType()) {
                case BOOLEAN -> into.add(dictionary.decodeToBoolean(id) ? 1 : 0);
                case FLOAT -> into.add(dictionary.decodeToFloat(id));
                case DOUBLE -> into.add(dictionary.decodeToDouble(id));
                case INT32 -> copyWhole(widened(dictionary.decodeToInt(id)), into);
                case INT64 -> copyWhole(dictionary.decodeToLong(id), into);
                case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                    copyBytes(dictionary.decodeToBinary(id).getBytes(), into);
            }
        }
    }

    private ColumnDescriptor descriptor() {
        boolean optional = element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
        PrimitiveType type = new PrimitiveType(
                optional ? Repetition.OPTIONAL : Repetition.REQUIRED,
                element.getType() == Type.BYTE_ARRAY
                        ? PrimitiveTypeName.BINARY
                        : PrimitiveTypeName.valueOf(element.getType().name()),
                element.getType_length(),
                element.getName());
        return new ColumnDescriptor(new String[] {element.getName()}, type, 0, optional ? 1 : 0);
    }

    private void copy(ColumnReader reader) {
        switch (element.getType()) {
            case BOOLEAN -> builder.add(reader.getBoolean() ? 1 : 0);
            case FLOAT -> builder.add(reader.getFloat());
            case DOUBLE -> builder.add(reader.getDouble());
            case INT32 -> copyWhole(widened(reader.getInteger()), builder);
            case INT64 -> copyWhole(reader.getLong(), builder);
            case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                copyBytes(reader.getBinary().getBytes(), builder);
        }
    }

    private long widened(int value) {
        return element.getConverted_type() == ConvertedType.UINT_32 ? Integer.toUnsignedLong(value) : value;
    }

    private void copyWhole(long value, ColumnBuilder into) {
        if (kind == Kind.TIMESTAMP || kind == Kind.CLOCK) {
            into.add(Moments.seconds(value, ticksPerSecond()));
        } else if (element.getConverted_type() == ConvertedType.DECIMAL) {
            into.addDecimal(BigDecimal.valueOf(value, element.getScale()));
        } else if (element.getConverted_type() == ConvertedType.UINT_64) {
            into.addUnsigned(value);
        } else {
            into.addSigned(value);
        }
    }

    private void copyBytes(byte[] bytes, ColumnBuilder into) {
        ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (kind == Kind.TIMESTAMP) {
            double clock = Moments.seconds(parts.getLong(), 1_000_000_000);
            into.add((parts.getInt() - JULIAN_DAY_OF_1970) * Moments.DAY + clock);
        } else if (logical.isSetFLOAT16()) {
            into.add(Float16.toFloat(parts.getShort()));
        } else if (kind == Kind.NUMBER) {
            into.addDecimal(new BigDecimal(new BigInteger(bytes), element.getScale()));
        } else {
            into.add(into.level(bytes));
        }
    }

    private long ticksPerSecond() {
        if (!logical.isSetTIMESTAMP() && !logical.isSetTIME()) {
            return element.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS
                            || element.getConverted_type() == ConvertedType.TIME_MILLIS
                    ? 1000
                    : 1_000_000;
        }
        TimeUnit unit = logical.isSetTIME()
                ? logical.getTIME().getUnit()
                : logical.getTIMESTAMP().getUnit();
        return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000;
    }

    /** Puts in {@code caveats} what the file left unsaid of the column. */
    Column build(Origin origin, Map<String, Runnable> caveats) {
        boolean instants =
                logical.isSetTIMESTAMP() ? logical.getTIMESTAMP().isIsAdjustedToUTC() : kind == Kind.TIMESTAMP;
        String zone = hints.zone().orElse(instants ? "UTC" : "");
        Column column = builder.build(zone);
        String about = origin.about(element.getName());
        if (instants && hints.zone().isEmpty()) {
            if (Moments.unzoned(column.name(), Columns.doubles(column)) instanceof Column.Dates dates) {
                column = logical.isSetTIMESTAMP() ? column : dates;
            } else if (origin.options().timeZone() == null) {
                caveats.put(
                        column.name(),
                        () -> origin.notes()
                                .warn(about + " holds moments but not their time zone, so days are"
                                        + " counted in UTC, and an evening or an early morning may fall on the wrong day. Name the zone, as with "
                                        + Caller.option("time-zone", "America/Denver") + "."));
            }
        }
        if (column instanceof Column.Unreadable || !hints.isFactor(element.getType() == Type.BYTE_ARRAY)) {
            return column;
        }
        Column.Labels labels = Columns.written(column);
        if (!hints.enumLevels().isEmpty() || declared != null) {
            return ColumnBuilder.ordered(
                    labels,
                    declared == null || !hints.enumLevels().isEmpty()
                            ? hints.enumLevels()
                            : Columns.written(declared.build(zone)).levels());
        }
        String lost = about
                + " is a factor, but the file has lost the order of its levels, so they are in %s order."
                        .formatted(column instanceof Column.Labels ? "alphabetical" : "rising")
                + " Choose the reference with factor(" + column.name() + ", ref = ...).";
        if (column instanceof Column.Labels) {
            caveats.put(column.name(), () -> origin.notes().warn(lost));
            return labels;
        }
        caveats.putIfAbsent(column.name(), () -> origin.notes().note(lost));
        double[] values = Columns.doubles(column);
        double[] ofLevel = new double[labels.levels().size()];
        IntStream.range(0, values.length)
                .filter(row -> labels.codes()[row] >= 0)
                .forEach(row -> ofLevel[labels.codes()[row]] = values[row]);
        return ColumnBuilder.ordered(
                labels,
                IntStream.range(0, ofLevel.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(level -> ofLevel[level]))
                        .map(labels.levels()::get)
                        .toList());
    }
}
