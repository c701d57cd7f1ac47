package org.mixhawkes.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.study.Shelf;
import org.mixhawkes.text.InputException;

/** A shelf on any file system that Spark can write. Only the driver uses it. */
record HadoopShelf(Path root, Configuration configuration) implements Shelf {
    @Override
    public List<String> list(String folder) {
        Path path = new Path(root, folder);
        try {
            return Arrays.stream(files(path).listStatus(path))
                    .map(status -> status.getPath().getName())
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        } catch (IOException e) {
            throw fault("read", path, e);
        }
    }

    @Override
    public String read(String file) {
        Path path = new Path(root, file);
        try (InputStream in = files(path).open(path)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw fault("read", path, e);
        }
    }

    @Override
    public void write(String file, String text) {
        write(new Path(root, file), AtomicFile.text(text));
    }

    /** Writes beside the file and renames. Not every file system renames over an old file, so that one goes first. */
    void write(Path path, AtomicFile.Content content) {
        Path partial = new Path(path.getParent(), "." + UUID.randomUUID() + ".partial");
        try {
            FileSystem files = files(path);
            if (files.exists(path) && !files.getFileStatus(path).isFile()) {
                throw new IOException("it is not an ordinary file");
            }
            try (OutputStream out = files.create(partial)) {
                content.writeTo(out);
            }
            files.delete(path, false);
            if (!files.rename(partial, path)) {
                throw new IOException("the file system refused to rename " + partial);
            }
        } catch (IOException e) {
            throw fault("write", path, e);
        }
    }

    @Override
    public String toString() {
        return root.toString();
    }

    /** Local files get no checksums beside them, which would go stale when the threaded study shares the folder. */
    private FileSystem files(Path path) throws IOException {
        FileSystem files = path.getFileSystem(configuration);
        return files instanceof LocalFileSystem local ? local.getRaw() : files;
    }

    private static InputException fault(String verb, Path path, IOException cause) {
        return new InputException(
                "Cannot " + verb + " " + path + ": " + cause.getMessage() + ". Choose another place.", cause);
    }
}
