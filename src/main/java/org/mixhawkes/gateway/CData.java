package org.mixhawkes.gateway;

import java.io.IOException;
import org.apache.arrow.c.ArrowArray;
import org.apache.arrow.c.ArrowArrayStream;
import org.apache.arrow.c.ArrowSchema;
import org.apache.arrow.c.CDataDictionaryProvider;
import org.apache.arrow.c.Data;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Tables shared with R through the Arrow C Data Interface. Addresses are hexadecimal text. */
final class CData {
    /** Never closed: R releases an exported buffer whenever it collects the last vector that uses it. */
    private static final BufferAllocator ALLOCATOR = new RootAllocator();

    private CData() {}

    /** R's own memory, which stays pinned until {@link #release}. */
    record Borrowed(VectorSchemaRoot root, CDataDictionaryProvider dictionaries) implements TableSource {
        @Override
        public InputTable read(String name, ReadOptions options, Notes notes) {
            return InputTable.of(ArrowTables.read(root, dictionaries), name, options, notes);
        }

        void release() {
            root.close();
            dictionaries.close();
        }
    }

    static Borrowed borrow(String schemaAddress, String arrayAddress) {
        CDataDictionaryProvider dictionaries = new CDataDictionaryProvider();
        try (ArrowSchema schema = ArrowSchema.wrap(parse(schemaAddress));
                ArrowArray array = ArrowArray.wrap(parse(arrayAddress))) {
            return new Borrowed(Data.importVectorSchemaRoot(ALLOCATOR, array, schema, dictionaries), dictionaries);
        }
    }

    /** Hands the buffers over to R, and returns their {@link #addresses}. */
    static String[] export(Table table, String schemaAddress, String arrayAddress) {
        try (ArrowResult result = ArrowResult.of(table, ALLOCATOR);
                ArrowSchema schema = ArrowSchema.wrap(parse(schemaAddress));
                ArrowArray array = ArrowArray.wrap(parse(arrayAddress))) {
            Data.exportVectorSchemaRoot(ALLOCATOR, result.root(), result.dictionaries(), array, schema);
            return addresses(result.root());
        }
    }

    /** Where each column's values are, or "" for a column that has no fixed width. */
    static String[] addresses(VectorSchemaRoot root) {
        return root.getFieldVectors().stream()
                .map(vector ->
                        vector instanceof BaseFixedWidthVector ? Long.toHexString(vector.getDataBufferAddress()) : "")
                .toArray(String[]::new);
    }

    private static long parse(String address) {
        return Long.parseUnsignedLong(address, 16);
    }

    /** An empty struct of the C Stream Interface, for R to fill. */
    static ArrowArrayStream newStream() {
        ArrowArrayStream stream = ArrowArrayStream.allocateNew(ALLOCATOR);
        stream.markReleased();
        return stream;
    }

    /** Reads every batch now, since a stream may call R, which only R's own thread may do. */
    static TableSource drain(ArrowArrayStream stream) {
        try (ArrowReader reader = Data.importArrayStream(ALLOCATOR, stream)) {
            Table table = ArrowTables.read(reader);
            return (name, options, notes) -> InputTable.of(table, name, options, notes);
        } catch (IOException | RuntimeException fault) {
            return (name, options, notes) -> {
                throw new InputException(
                        name + " cannot be read as an Arrow stream: " + fault.getMessage()
                                + ". Give it as a data frame.",
                        fault);
            };
        }
    }
}
