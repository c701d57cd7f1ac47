package org.mixhawkes.gateway;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowTables;

/** A result in Arrow's memory. Labels in a declared order are dictionaries, which arrive as factors or categoricals. */
record ArrowResult(VectorSchemaRoot root, MapDictionaryProvider dictionaries) implements AutoCloseable {
    private static final ArrowType.Int INDEX = new ArrowType.Int(32, true);

    static ArrowResult of(Table table, BufferAllocator allocator) {
        MapDictionaryProvider dictionaries = new MapDictionaryProvider();
        List<FieldVector> vectors = new ArrayList<>();
        for (Column column : table.columns()) {
            if (column instanceof Column.Labels labels && labels.declaredOrder()) {
                DictionaryEncoding encoding = new DictionaryEncoding(vectors.size(), false, INDEX);
                dictionaries.put(new Dictionary(plain(Column.Labels.of("", labels.levels()), allocator), encoding));
                vectors.add(indices(labels, encoding, allocator));
            } else {
                vectors.add(plain(column, allocator));
            }
        }
        return new ArrowResult(new VectorSchemaRoot(vectors), dictionaries);
    }

    private static FieldVector plain(Column column, BufferAllocator allocator) {
        return ArrowTables.write(Table.of(column), allocator).getVector(0);
    }

    private static FieldVector indices(Column.Labels labels, DictionaryEncoding encoding, BufferAllocator allocator) {
        IntVector indices = new IntVector(labels.name(), new FieldType(true, INDEX, encoding), allocator);
        indices.allocateNew(labels.size());
        for (int row = 0; row < labels.size(); row++) {
            if (labels.codes()[row] >= 0) {
                indices.set(row, labels.codes()[row]);
            }
        }
        indices.setValueCount(labels.size());
        return indices;
    }

    /** Writes an uncompressed IPC file. */
    void write(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(
                        file,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.WRITE);
                ArrowFileWriter writer = new ArrowFileWriter(root, dictionaries, channel)) {
            writer.writeBatch();
            writer.end();
        }
    }

    @Override
    public void close() {
        root.close();
        dictionaries.close();
    }
}
