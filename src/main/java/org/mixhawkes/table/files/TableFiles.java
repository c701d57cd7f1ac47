package org.mixhawkes.table.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Origin;
import org.mixhawkes.table.csv.CsvReader;
import org.mixhawkes.table.parquet.ParquetFile;
import org.mixhawkes.table.statistical.SasFile;
import org.mixhawkes.table.statistical.SpssFile;
import org.mixhawkes.table.workbook.WorkbookReader;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Reads a table from a file, a folder or a stream, in whichever format it is. */
public final class TableFiles {
    private static final int HEAD_BYTES = 4096;

    /** A file this small does not fill the heap unless it lies about a length. */
    private static final long SMALL_FILE_BYTES = 100_000;

    private final String source;
    private final ReadOptions options;
    private final Notes notes;
    private boolean unpacked;

    private TableFiles(String source, ReadOptions options, Notes notes) {
        this.source = source;
        this.options = options;
        this.notes = notes;
    }

    public static InputTable read(Path path, ReadOptions options, Notes notes) {
        String source = path.toString();
        if (Files.isDirectory(path)) {
            try {
                return FolderFiles.read(path, options, notes);
            } catch (IOException e) {
                throw TextFiles.unreadable(
                        e instanceof FileSystemException fault && fault.getFile() != null ? fault.getFile() : source,
                        e);
            }
        }
        try (InputStream in = TextFiles.open(path)) {
            FileLimits.checkSize(source, Files.size(path));
            return new TableFiles(source, options, notes).read(in, Files.isRegularFile(path) ? path : null);
        } catch (IOException e) {
            throw TextFiles.unreadable(source, e);
        }
    }

    /** The source names the stream in messages, as "standard input" does. */
    public static InputTable read(InputStream in, String source, ReadOptions options, Notes notes) {
        try {
            return new TableFiles(source, options, notes).read(in, null);
        } catch (IOException e) {
            throw TextFiles.unreadable(source, e);
        }
    }

    /** The file is null unless it holds the same bytes as the stream, and can be opened again. */
    private InputTable read(InputStream in, @Nullable Path file) throws IOException {
        byte[] head = in.readNBytes(HEAD_BYTES);
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), in);
        FileFormat format = FileFormat.of(head, source);
        if (format == FileFormat.TEXT) {
            return new CsvReader(source, options, notes).read(whole, head);
        }
        if (format == FileFormat.GZIP) {
            return readGzip(whole);
        }
        if (file != null) {
            return readBinary(format, file);
        }
        try (TemporaryCopy copy = new TemporaryCopy(source)) {
            return readBinary(format, copy.fill(whole));
        }
    }

    private InputTable readGzip(InputStream packed) {
        if (unpacked) {
            throw new InputException(source + " is packed with gzip more than once. Unpack it first.");
        }
        unpacked = true;
        // The JDK's reader can miss the later parts of a file that was joined with cat, when it comes down a pipe.
        try (InputStream in = GzipCompressorInputStream.builder()
                .setInputStream(packed)
                .setDecompressConcatenated(true)
                .get()) {
            return read(in, null);
        } catch (IOException e) {
            throw FileFormat.GZIP.damaged(source, e);
        }
    }

    private InputTable readBinary(FileFormat format, Path file) throws IOException {
        try {
            return switch (format) {
                case WORKBOOK, OLD_WORKBOOK -> new WorkbookReader(source, options, notes).read(file, format);
                case PARQUET -> ParquetFile.read(file, Origin.typed(source, options, notes));
                case SAS -> InputTable.of(SasFile.read(file, source, options, notes), source, options, notes);
                case SPSS -> InputTable.of(SpssFile.read(file, source), source, options, notes);
                default -> InputTable.of(ArrowFiles.read(file, format, source, notes), source, options, notes);
            };
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            // The libraries for these formats meet bad bytes with exceptions of every kind.
            throw format.damaged(source, e);
        } catch (OutOfMemoryError e) {
            if (Files.size(file) > SMALL_FILE_BYTES) {
                throw e;
            }
            throw new InputException(
                    source + " is damaged, or unpacks to more than there is memory for. Save or copy it again.", e);
        }
    }
}
