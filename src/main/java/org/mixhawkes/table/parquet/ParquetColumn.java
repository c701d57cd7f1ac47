package org.mixhawkes.table.parquet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.memory.util.Float16;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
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
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.arrow.ArrowColumn;
import org.mixhawkes.table.arrow.ColumnBuilder;
import org.mixhawkes.table.arrow.ColumnBuilder.Kind;

/** Gives the stored values of one flat Parquet column their meaning. */
final class ParquetColumn {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private final SchemaElement element;
    private final LogicalType logical;
    private final @Nullable Field arrowField;
    private final Kind kind;
    private final ColumnBuilder builder;

    private ParquetColumn(SchemaElement element, @Nullable Field arrowField, Kind kind) {
        this.element = element;
        this.arrowField = arrowField;
        this.kind = kind;
        logical = logical(element);
        builder = new ColumnBuilder(element.getName(), kind);
    }

    /** Null for a type that no model can use. */
    static @Nullable ParquetColumn of(SchemaElement element, @Nullable Field arrowField) {
        Kind kind = kind(element);
        if (kind == null || (arrowField != null && arrowField.getType() instanceof ArrowType.Duration)) {
            return null;
        }
        boolean isFactor = kind == Kind.TEXT && arrowField != null && ArrowColumn.isFactor(arrowField);
        return new ParquetColumn(element, arrowField, isFactor ? Kind.FACTOR : kind);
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
        if (element.isSetConverted_type()) {
            return switch (element.getConverted_type()) {
                case UTF8, ENUM -> Kind.TEXT;
                case DATE -> Kind.DATE;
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
            default -> logical.isSetSTRING() ? Kind.TEXT : null;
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
        if (kind == Kind.FACTOR && levels != null) {
            declareLevels(levels.decode(descriptor));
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

    private void declareLevels(Dictionary dictionary) {
        for (int id = 0; id <= dictionary.getMaxId(); id++) {
            builder.level(dictionary.decodeToBinary(id).getBytes());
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
            case INT32 ->
                copyWhole(
                        element.getConverted_type() == ConvertedType.UINT_32
                                ? Integer.toUnsignedLong(reader.getInteger())
                                : reader.getInteger());
            case INT64 -> copyWhole(reader.getLong());
            case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                copyBytes(reader.getBinary().getBytes());
        }
    }

    private void copyWhole(long value) {
        if (kind == Kind.TIMESTAMP) {
            builder.add(Moments.seconds(value, ticksPerSecond()));
        } else if (element.getConverted_type() == ConvertedType.DECIMAL) {
            builder.addDecimal(BigDecimal.valueOf(value, element.getScale()));
        } else if (element.getConverted_type() == ConvertedType.UINT_64) {
            builder.addUnsigned(value);
        } else {
            builder.addSigned(value);
        }
    }

    private void copyBytes(byte[] bytes) {
        ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (kind == Kind.TIMESTAMP) {
            double clock = Moments.seconds(parts.getLong(), 1_000_000_000);
            builder.add((parts.getInt() - JULIAN_DAY_OF_1970) * Moments.DAY + clock);
        } else if (logical.isSetFLOAT16()) {
            builder.add(Float16.toFloat(parts.getShort()));
        } else if (kind == Kind.NUMBER) {
            builder.addDecimal(new BigDecimal(new BigInteger(bytes), element.getScale()));
        } else {
            builder.add(builder.level(bytes));
        }
    }

    private long ticksPerSecond() {
        if (!logical.isSetTIMESTAMP()) {
            return element.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS ? 1000 : 1_000_000;
        }
        TimeUnit unit = logical.getTIMESTAMP().getUnit();
        return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000;
    }

    Column build() {
        if (arrowField != null && arrowField.getType() instanceof ArrowType.Timestamp timestamp) {
            return builder.build(timestamp.getTimezone());
        }
        return builder.build(logical.isSetTIMESTAMP() && logical.getTIMESTAMP().isIsAdjustedToUTC() ? "UTC" : null);
    }
}
