package org.mixhawkes.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/** A shelf on this machine. */
record FolderShelf(Path root) implements Shelf {
    /** {@code trial.replicates} for {@code trial.study}. */
    static FolderShelf beside(Path study) {
        return new FolderShelf(Path.of(study.toString().replaceFirst("\\.study$", "") + ".replicates"));
    }

    @Override
    public List<String> list(String folder) {
        if (!Files.isDirectory(root.resolve(folder))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(root.resolve(folder))) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    @Override
    public String read(String file) {
        try {
            return new String(Files.readAllBytes(root.resolve(file)), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    @Override
    public void write(String file, String text) {
        Path path = root.resolve(file);
        try {
            Files.createDirectories(path.resolveSibling(""));
        } catch (IOException e) {
            throw unusable(e);
        }
        AtomicFile.writeOrdinary(path, AtomicFile.text(text));
    }

    @Override
    public String toString() {
        return root.toString();
    }

    private InputException unusable(IOException cause) {
        return new InputException(
                "Cannot keep replicates in " + root + " (" + cause.getMessage()
                        + "). Name a folder that you can read and write with " + Caller.option("keep") + ".",
                cause);
    }
}
