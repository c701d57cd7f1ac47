package org.mixhawkes.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.table.files.TextFiles;
import org.mixhawkes.text.Notes;

class FileLimitsTest {
    @Test
    void aHugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(path.toFile(), "rw")) {
            sparse.setLength(FileLimits.BYTES + 1);
        }
        assertThatThrownBy(() -> TableFiles.read(path, ReadOptions.DEFAULT, new Notes()))
                .hasMessageContaining("the limit is 2,000,000,000 bytes");
        assertThatThrownBy(() -> TextFiles.read(path, 1000)).hasMessageContaining("the limit is 1,000 bytes");
    }

    @Test
    void aStreamStopsAtTheLimitOnRows() {
        byte[] rows = "1\n".repeat(1_000_000).getBytes(UTF_8);
        InputStream in = new SequenceInputStream(Collections.enumeration(IntStream.range(0, 60)
                .mapToObj(i -> new ByteArrayInputStream(i == 0 ? "x\n".getBytes(UTF_8) : rows))
                .toList()));
        assertThatThrownBy(() -> ReadTable.of(in, ReadOptions.DEFAULT)).hasMessageContaining("50,000,000 rows");
    }

    @Test
    void columnsAreLimited() {
        String widest = "x,".repeat(FileLimits.COLUMNS - 1) + "y\n" + "1,".repeat(FileLimits.COLUMNS - 1) + "2\n";
        assertThat(ReadTable.of(widest).numbers("y")).containsExactly(2);
        assertThatThrownBy(() -> ReadTable.of("x," + widest)).hasMessageContaining("20,000 columns");
        assertThatThrownBy(() -> ReadTable.of("x,".repeat(100_000))).hasMessageContaining("20,000 columns");
    }

    @Test
    void aRowWithNoEndIsRefused() {
        assertThatThrownBy(() -> ReadTable.of("id,n\n\"" + "a,1\n".repeat(1_100_000)))
                .hasMessageContaining("line 2: the row is longer than the limit of 4 MB");
    }

    @Test
    void aWorkbookIsRefusedByItsStatedSize() throws IOException {
        byte[] bytes = Files.readAllBytes(ReadTable.FIXTURES.resolve("polars.xlsx"));
        // The unpacked size is 24 bytes into an entry of the zip's directory.
        int entry = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, Integer.MAX_VALUE);
        assertThatThrownBy(() -> ReadTable.of(bytes, ReadOptions.DEFAULT)).hasMessageContaining("bytes once unpacked");
    }
}
