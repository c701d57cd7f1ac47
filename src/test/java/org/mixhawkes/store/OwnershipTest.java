package org.mixhawkes.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnershipTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "new", "new, and longer than the old"})
    void aFileIsOverwrittenInItsPlace(String text, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old text");
        Path link = Files.createLink(folder.resolve("link"), file);
        Ownership.overwrite(file, Files.writeString(folder.resolve("contents"), text));
        assertThat(link).hasContent(text);
    }
}
