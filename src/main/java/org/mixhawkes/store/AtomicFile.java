package org.mixhawkes.store;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixhawkes.text.InputException;

/** Writes a file beside its place and then renames it, so that a kill or a full disk leaves the old one whole. */
public final class AtomicFile {
    private static final Pattern PARTIAL = Pattern.compile("\\.mixhawkes-(\\d{1,18})-\\d+\\.partial");

    static final String CURE = " Choose another place.";

    @FunctionalInterface
    public interface Content {
        /** Need not close the stream, and must not. */
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static Content text(String text) {
        return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes a file that only its owner can read, unless it replaces one: that file's mode, owner and group are kept. */
    public static void write(Path path, Content content) {
        replace(path, "rw-------", content);
    }

    /** Writes a file with the usual permissions, or those of the one that it replaces. A device is written as it is. */
    public static void writeOrdinary(Path path, Content content) {
        try {
            if (isDevice(path)) {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
                    content.writeTo(out);
                }

            } else {
                replace(path, "rw-rw-rw-", content);
            }
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    /** Whether the path is a device or a pipe, such as /dev/null, which a rename would destroy. */
    public static boolean isDevice(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    /** Refuses, before any long work, a path that could not be written or that is one of the inputs. */
    public static void requireWritable(Path path, Collection<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.isDirectory(input) && destination(path).normalize().startsWith(input.toRealPath())) {
                    throw new InputException("Cannot write " + path + ": it is in the folder " + input
                            + ", whose files are all read as data." + CURE);
                }
                if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new InputException("Cannot write " + path + ": it is the input file " + input
                            + ", which would be lost. Choose another name.");
                }
            }
            Files.delete(createPartial(destination(path), "rw-------"));
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    /** Whether a new file could take this one's place by a rename, and still be its owner's. */
    public static boolean canReplaceWhole(Path path) {
        try {
            Path destination = destination(path);
            Path partial = createPartial(destination, "rw-------");
            try {
                return Ownership.copy(destination, partial);
            } finally {
                Files.delete(partial);
            }
        } catch (IOException e) {
            return false;
        }
    }

    private static void replace(Path path, String permissions, Content content) {
        try {
            Path destination = destination(path);
            removeAbandoned(folder(destination));
            Path partial = createPartial(destination, Files.exists(destination) ? "rw-------" : permissions);
            try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                lock(channel);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(true);
                if (Ownership.copy(destination, partial)) {
                    Files.move(partial, destination, StandardCopyOption.ATOMIC_MOVE);
                } else {
                    Ownership.overwrite(destination, partial);
                }
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (ClosedByInterruptException e) {
            throw new CancellationException("Cancelled.");
        } catch (IOException e) {
            throw cannotWrite(path, e);
        }
    }

    /** A link is followed, so that it stays a link. */
    private static Path destination(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        try {
            Path real = absolute.toRealPath();
            if (!Files.isRegularFile(real)) {
                throw new IOException(Files.isDirectory(real) ? "it is a folder" : "it is not an ordinary file");
            }
            if (!Files.isWritable(real)) {
                throw new AccessDeniedException(path.toString());
            }
            return real;
        } catch (NoSuchFileException e) {
            return absolute;
        }
    }

    private static Path createPartial(Path destination, String permissions) throws IOException {
        String prefix = ".mixhawkes-" + ProcessHandle.current().pid() + "-";
        Set<PosixFilePermission> mode = PosixFilePermissions.fromString(permissions);
        Path partial = hasPermissions(destination)
                ? Files.createTempFile(
                        folder(destination), prefix, ".partial", PosixFilePermissions.asFileAttribute(mode))
                : Files.createTempFile(folder(destination), prefix, ".partial");
        partial.toFile().deleteOnExit();
        return partial;
    }

    /**
     * Removes what a killed writer left, since it may hold patient data. A writer on another machine that shares the
     * folder has no process here, but holds a lock.
     */
    private static void removeAbandoned(Path folder) {
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            Matcher matcher = PARTIAL.matcher(file.getName());
            if (matcher.matches()
                    && ProcessHandle.of(Long.parseLong(matcher.group(1))).isEmpty()) {
                try (FileChannel channel = FileChannel.open(file.toPath(), StandardOpenOption.WRITE)) {
                    if (lock(channel)) {
                        Files.delete(file.toPath());
                    }
                } catch (IOException e) {
                    // It is another user's, or has just been removed.
                }
            }
        }
    }

    /** Whether the file is now locked until the channel closes. Some file systems have no locks. */
    private static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    private static Path folder(Path absolute) {
        return Objects.requireNonNullElse(absolute.getParent(), absolute);
    }

    private static boolean hasPermissions(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static InputException cannotWrite(Path path, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "its folder does not exist, or takes no new files";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission is denied";
        } else {
            reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        }
        return new InputException("Cannot write " + path + ": " + reason + "." + CURE, cause);
    }
}
