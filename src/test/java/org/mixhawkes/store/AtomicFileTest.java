package org.mixhawkes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.text.InputException;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFullDiskLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.fit"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No space left");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.fit");
    }

    @Test
    void aLinkStaysALinkAndItsFileKeepsItsMode() throws IOException {
        Path file = Files.writeString(folder.resolve("a.fit"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.fit"), file);
        AtomicFile.write(link, AtomicFile.text("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        AtomicFile.write(folder.resolve("new.fit"), AtomicFile.text("new"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("new.fit"))))
                .isEqualTo("rw-------");
    }

    @Test
    void onlyWhatADeadWriterLeftIsRemoved() throws IOException {
        Path abandoned = Files.createFile(folder.resolve(".mixhawkes-2000000000-1.partial"));
        Path inUse = Files.createFile(
                folder.resolve(".mixhawkes-" + ProcessHandle.current().pid() + "-1.partial"));
        AtomicFile.write(folder.resolve("a.fit"), AtomicFile.text("new"));
        assertThat(abandoned).doesNotExist();
        assertThat(inUse).exists();
    }
}
