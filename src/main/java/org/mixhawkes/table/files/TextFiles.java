package org.mixhawkes.table.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.mixhawkes.table.Encodings;
import org.mixhawkes.text.InputException;

/** Reads a short text, such as a model, however an editor saved it. */
public final class TextFiles {
    private TextFiles() {}

    public static String read(Path path, int maxBytes) {
        try (InputStream in = open(path)) {
            byte[] bytes = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "%s is too long for a model: the limit is %,d bytes. Check that the model comes before the data.",
                        path,
                        maxBytes));
            }
            return decode(bytes, path.toString());
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    /** From UTF-8, UTF-16, UTF-32 or Windows-1252, to text with no byte-order mark and with \n for each line end. */
    public static String decode(byte[] bytes, String source) {
        Charset wide = Encodings.wide(bytes);
        if (wide == null && (Encodings.looksBinary(bytes) || Encodings.startsWith(bytes, "{\\rtf"))) {
            throw new InputException(source + " is not plain text. Save it as a text file in UTF-8.");
        }
        String text = wide != null ? new String(bytes, wide) : Encodings.utf8OrWestern(bytes);
        return text.replaceFirst("^\uFEFF+", "").replace("\r\n", "\n").replace('\r', '\n');
    }

    static InputStream open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a folder. Name a file.");
        }
        return Files.newInputStream(path);
    }

    static InputException unreadable(String source, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new InputException(source + " does not exist. Check its name and folder.", cause);
        }
        if (cause instanceof AccessDeniedException) {
            return new InputException(source + " cannot be read: permission is denied.", cause);
        }
        return new InputException(source + " cannot be read: " + cause.getMessage() + ".", cause);
    }
}
