package org.mixhawkes.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Keeps the mode, owner and group of a file that is replaced. */
final class Ownership {
    private Ownership() {}

    /** Gives {@code to} those of {@code from}. False if this user may not, as where the file is a colleague's. */
    static boolean copy(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null || !Files.exists(from)) {
            return true;
        }
        PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
        PosixFileAttributes made = view.readAttributes();
        try {
            if (!made.owner().equals(wanted.owner())) {
                view.setOwner(wanted.owner());
            }
            if (!made.group().equals(wanted.group())) {
                view.setGroup(wanted.group());
            }
            if (!made.permissions().equals(wanted.permissions())) {
                view.setPermissions(wanted.permissions());
            }
            return true;
        } catch (FileSystemException e) {
            return false;
        }
    }

    /** Copies into the file itself, which so stays its owner's. The part beyond its end goes first, so a full disk leaves it whole. */
    static void overwrite(Path file, Path contents) throws IOException {
        try (FileChannel from = FileChannel.open(contents);
                FileChannel to = FileChannel.open(file, StandardOpenOption.WRITE)) {
            long size = to.size();
            try {
                transfer(from, size, from.size(), to);
            } catch (IOException e) {
                to.truncate(size);
                throw e;
            }
            transfer(from, 0, Math.min(size, from.size()), to);
            to.truncate(from.size()).force(true);
        }
    }

    private static void transfer(FileChannel from, long start, long end, FileChannel to) throws IOException {
        long at = start;
        while (at < end) {
            at += from.transferTo(at, end - at, to.position(at));
        }
    }
}
