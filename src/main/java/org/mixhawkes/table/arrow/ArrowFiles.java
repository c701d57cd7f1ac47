package org.mixhawkes.table.arrow;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/**
 * Tables as Arrow IPC files. In the lossless form, which saved fits use, labels are dictionaries, and a date-time is
 * two float columns: its seconds, and then its local days under its name and {@value #LOCAL_DAYS}.
 */
public final class ArrowFiles {
    private static final String LOCAL_DAYS = " (mixhawkes local days)";
    private static final String OFFSETS = " (mixhawkes offsets)";
    private static final ArrowType.Int INDEX = new ArrowType.Int(32, true);

    private ArrowFiles() {}

    /** Without this flag Arrow fails midway, in a manner that looks like a damaged file. */
    private static void requireMemoryAccess() {
        if (!Object.class.getModule().isOpen("java.nio", ArrowFiles.class.getModule())) {
            throw new InputException("Arrow tables and saved fits need Java to be started with"
                    + " --add-opens=java.base/java.nio=ALL-UNNAMED. Add that flag.");
        }
    }

    public static byte[] toBytes(Table table) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(table, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Writes the lossless form, and leaves the stream open. */
    public static void write(Table table, OutputStream out) throws IOException {
        requireMemoryAccess();
        try (BufferAllocator allocator = new RootAllocator();
                MapDictionaryProvider dictionaries = new MapDictionaryProvider()) {
            List<FieldVector> vectors = new ArrayList<>();
            for (Column column : table.columns()) {
                if (column instanceof Column.Labels labels) {
                    vectors.add(encoded(labels, dictionaries, allocator));
                } else if (column instanceof Column.DateTimes times) {
                    vectors.add(ArrowTables.vector(new Column.Numbers(times.name(), times.seconds()), allocator));
                    vectors.add(ArrowTables.vector(
                            new Column.Numbers(times.name() + LOCAL_DAYS, times.localDays()), allocator));
                    if (Arrays.stream(times.offsets()).anyMatch(offset -> offset != 0)) {
                        vectors.add(ArrowTables.vector(
                                new Column.Numbers(times.name() + OFFSETS, times.offsets()), allocator));
                    }
                } else {
                    vectors.add(ArrowTables.vector(column, allocator));
                }
            }
            writeAndClose(ArrowTables.root(vectors, table.rowCount()), dictionaries, out);
        }
    }

    private static FieldVector encoded(
            Column.Labels labels, MapDictionaryProvider dictionaries, BufferAllocator allocator) {
        DictionaryEncoding encoding =
                new DictionaryEncoding(dictionaries.getDictionaryIds().size(), false, INDEX);
        dictionaries.put(
                new Dictionary(ArrowTables.vector(Column.Labels.of("", labels.levels()), allocator), encoding));
        Map<String, String> metadata = labels.declaredOrder() ? Map.of() : Map.of(ArrowColumn.PLAIN_TEXT, "true");
        IntVector codes = new IntVector(labels.name(), new FieldType(true, INDEX, encoding, metadata), allocator);
        return ArrowTables.filled(codes, Columns.doubles(labels), row -> codes.set(row, labels.codes()[row]));
    }

    /** Writes the form that other programs expect of a result. */
    public static void writePlain(Table table, OutputStream out) throws IOException {
        try (BufferAllocator allocator = new RootAllocator()) {
            writeAndClose(ArrowTables.write(table, allocator), new MapDictionaryProvider(), out);
        }
    }

    private static void writeAndClose(VectorSchemaRoot root, MapDictionaryProvider dictionaries, OutputStream out)
            throws IOException {
        try (root;
                ArrowFileWriter writer = new ArrowFileWriter(
                        root, dictionaries, Channels.newChannel(CloseShieldOutputStream.wrap(out)))) {
            writer.writeBatch();
            writer.end();
        }
        out.flush();
    }

    /** Reads what {@link #write} wrote. */
    public static Table fromBytes(byte[] bytes) {
        requireMemoryAccess();
        List<Column> columns = new ArrayList<>();
        try (BufferAllocator allocator = new RootAllocator(allowance(bytes.length))) {
            for (Column column : new IpcReader(
                            new ByteArrayReadableSeekableByteChannel(bytes), allocator, "A stored table")
                    .readFile()
                    .columns()) {
                if (column.name().endsWith(LOCAL_DAYS)) {
                    Column seconds = columns.remove(columns.size() - 1);
                    columns.add(
                            new Column.DateTimes(seconds.name(), Columns.doubles(seconds), Columns.doubles(column)));
                } else if (column.name().endsWith(OFFSETS)) {
                    Column.DateTimes times = (Column.DateTimes) columns.remove(columns.size() - 1);
                    columns.add(new Column.DateTimes(
                            times.name(), times.seconds(), times.localDays(), true, Columns.doubles(column)));
                } else {
                    columns.add(column);
                }
            }
        } catch (IOException | RuntimeException e) {
            throw FileFormat.ARROW_FILE.damaged("A stored table", e);
        }
        return new Table(columns);
    }

    /** Reads a user's file. */
    public static Table read(Path file, FileFormat format, String source, Notes notes) throws IOException {
        requireMemoryAccess();
        try (BufferAllocator allocator = new RootAllocator(allowance(Files.size(file)));
                FileChannel channel = FileChannel.open(file)) {
            IpcReader reader = new IpcReader(channel, allocator, source);
            return format == FileFormat.ARROW_FILE ? reader.readFile() : reader.readStream(notes);
        } catch (OutOfMemoryException e) {
            throw new InputException(
                    source + " is damaged, or unpacks to more than the limit. Save it again, uncompressed.", e);
        }
    }

    /** Arrow allocates whatever a damaged length asks for, so a small file gets a small allowance. */
    private static long allowance(long bytes) {
        return Math.min(2 * FileLimits.BYTES, (256L << 20) + 2000 * bytes);
    }
}
