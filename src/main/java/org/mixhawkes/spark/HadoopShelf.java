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
import org.apache.hadoop.fs.FileAlreadyExistsException;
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

    /** Writes beside the file and renames. */
    void write(Path path, AtomicFile.Content content) {
        Path partial = new Path(path.getParent(), "." + UUID.randomUUID() + ".partial");
        try {
            FileSystem files = files(path);
            if (files.exists(path) && !files.getFileStatus(path).isFile()) {
                throw new IOException("it is not an ordinary file");
            }
            try {
                try (OutputStream out = files.create(partial)) {
                    content.writeTo(out);
                }
                replace(files, partial, path);
            } finally {
                files.delete(partial, false);
            }
        } catch (IOException e) {
            throw fault("write", path, e);
        }
    }

    /** Where a rename cannot replace a file, as on HDFS, the old one steps aside until the new one is in place. */
    private static void replace(FileSystem files, Path partial, Path path) throws IOException {
        if (renamed(files, partial, path)) {
            return;
        }
        Path old = path.suffix("." + UUID.randomUUID() + ".old");
        if (!files.exists(path) || !renamed(files, path, old)) {
            throw new IOException("the file system refused to rename " + partial);
        }
        boolean replaced = false;
        try {
            replaced = renamed(files, partial, path);
        } finally {
            if (replaced) {
                files.delete(old, false);
            } else {
                renamed(files, old, path);
            }
        }
        if (!replaced) {
            throw new IOException(
                    "the file system refused to replace it. The old file is " + (files.exists(old) ? old : path));
        }
    }

    private static boolean renamed(FileSystem files, Path from, Path to) throws IOException {
        try {
            return files.rename(from, to);
        } catch (FileAlreadyExistsException taken) {
            return false;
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
