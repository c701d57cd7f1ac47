package org.mixhawkes.table.arrow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.TimeStampMicroTZVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** Copies tables into and out of Arrow's memory. Whoever holds the Arrow side closes it. */
public final class ArrowTables {
    private ArrowTables() {}

    public static Table read(VectorSchemaRoot root, @Nullable DictionaryProvider dictionaries) {
        List<ArrowColumn> columns = columns(root, dictionaries);
        append(root, dictionaries, columns);
        return build(columns);
    }

    /** Reads every batch that is left. */
    public static Table read(ArrowReader reader) {
        String source = "The table";
        try {
            VectorSchemaRoot root = reader.getVectorSchemaRoot();
            FileLimits.checkShape(source, 0, root.getFieldVectors().size());
            List<ArrowColumn> columns = columns(root, reader);
            long rows = 0;
            while (reader.loadNextBatch()) {
                rows += root.getRowCount();
                FileLimits.checkShape(source, rows, columns.size());
                append(root, reader, columns);
            }
            return build(columns);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<ArrowColumn> columns(VectorSchemaRoot root, @Nullable DictionaryProvider dictionaries) {
        return root.getSchema().getFields().stream()
                .map(field -> new ArrowColumn(
                        field,
                        field.getDictionary() == null
                                ? field.getType()
                                : dictionary(field, dictionaries).getField().getType()))
                .toList();
    }

    private static void append(
            VectorSchemaRoot root, @Nullable DictionaryProvider dictionaries, List<ArrowColumn> columns) {
        for (int i = 0; i < columns.size(); i++) {
            Field field = root.getSchema().getFields().get(i);
            if (field.getDictionary() != null) {
                columns.get(i).define(dictionary(field, dictionaries), false);
            }
            columns.get(i).append(root.getVector(i), root.getRowCount());
        }
    }

    private static FieldVector dictionary(Field field, @Nullable DictionaryProvider dictionaries) {
        Dictionary dictionary = dictionaries == null
                ? null
                : dictionaries.lookup(field.getDictionary().getId());
        if (dictionary == null) {
            throw new InputException(
                    "An Arrow column is dictionary-encoded, but its dictionary was not given. Pass it with the table.");
        }
        return dictionary.getVector();
    }

    static Table build(List<ArrowColumn> columns) {
        return new Table(columns.stream().map(ArrowColumn::build).toList());
    }

    /** Labels become plain strings, date-times become microseconds in UTC, and missing values become nulls. */
    public static VectorSchemaRoot write(Table table, BufferAllocator allocator) {
        List<FieldVector> vectors = new ArrayList<>();
        for (Column column : table.columns()) {
            vectors.add(vector(column, allocator));
        }
        return root(vectors, table.rowCount());
    }

    static VectorSchemaRoot root(List<FieldVector> vectors, int rows) {
        return new VectorSchemaRoot(vectors.stream().map(FieldVector::getField).toList(), vectors, rows);
    }

    static FieldVector vector(Column column, BufferAllocator allocator) {
        String name = column.name();
        double[] values = Columns.doubles(column);
        if (column instanceof Column.Labels labels) {
            VarCharVector vector = new VarCharVector(name, allocator);
            List<byte[]> levels = labels.levels().stream()
                    .map(level -> level.getBytes(StandardCharsets.UTF_8))
                    .toList();
            return filled(vector, values, row -> vector.setSafe(row, levels.get((int) values[row])));
        }
        if (column instanceof Column.Integers) {
            IntVector vector = new IntVector(name, allocator);
            return filled(vector, values, row -> vector.set(row, (int) values[row]));
        }
        if (column instanceof Column.Logicals) {
            BitVector vector = new BitVector(name, allocator);
            return filled(vector, values, row -> vector.set(row, (int) values[row]));
        }
        if (column instanceof Column.Dates) {
            DateDayVector vector = new DateDayVector(name, allocator);
            return filled(vector, values, row -> vector.set(row, (int) Math.floor(values[row])));
        }
        if (column instanceof Column.DateTimes) {
            TimeStampMicroTZVector vector = new TimeStampMicroTZVector(name, allocator, "UTC");
            return filled(vector, values, row -> vector.set(row, Math.round(1e6 * values[row])));
        }
        Float8Vector vector = new Float8Vector(name, allocator);
        return filled(vector, values, row -> vector.set(row, values[row]));
    }

    /** Sets the rows whose value is not NaN, and leaves the rest null. */
    static FieldVector filled(FieldVector vector, double[] values, IntConsumer set) {
        vector.setInitialCapacity(Math.max(1, values.length));
        vector.allocateNew();
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                set.accept(row);
            }
        }
        vector.setValueCount(values.length);
        return vector;
    }
}
