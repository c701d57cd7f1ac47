package org.mixhawkes.table.files;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.text.InputException;

/** A stream in a file, for the formats that are read from the end. It holds patient data, so only its owner can read it. */
final class TemporaryCopy implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("mixhawkes-(\\d{1,18})-\\d+\\.table");

    private final String source;
    private final Path file;

    TemporaryCopy(String source) {
        this.source = source;
        try {
            file = Files.createTempFile("mixhawkes-" + ProcessHandle.current().pid() + "-", ".table");
        } catch (IOException e) {
            throw noRoom(e);
        }
        file.toFile().deleteOnExit();
        // What a killed process left is removed by the next.
        for (File other :
                Objects.requireNonNullElse(file.toFile().getParentFile().listFiles(), new File[0])) {
            Matcher name = NAME.matcher(other.getName());
            if (name.matches()
                    && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                other.delete();
            }
        }
    }

    /** An {@code IOException} is one of the stream. */
    Path fill(InputStream in) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                FileLimits.checkUnpackedSize(source, size);
                try {
                    out.write(buffer, 0, read);
                } catch (IOException e) {
                    throw noRoom(e);
                }
            }
        }
        return file;
    }

    private InputException noRoom(IOException cause) {
        return new InputException(
                source
                        + " must be copied before it is read, but the temporary folder cannot be written. Name a plain file instead.",
                cause);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(file);
    }
}
