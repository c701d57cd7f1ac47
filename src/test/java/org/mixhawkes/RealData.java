package org.mixhawkes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** Other people's data, which are not part of the project. src/test/resources/reference/README.md lists them. */
public final class RealData {
    private static final String VARIABLE = "MIXHAWKES_REAL_DATA";

    private RealData() {}

    /** Skips the calling test if no folder is named, and fails it if the named folder lacks the file. */
    public static Path file(String name) {
        String folder = System.getenv().getOrDefault(VARIABLE, "");
        if (folder.isEmpty()) {
            // Maven counts skipped tests, but does not print why.
            System.err.println("Skipped a test of " + name + ": set " + VARIABLE + " to a folder that holds it.");
        }
        assumeFalse(folder.isEmpty(), VARIABLE + " is not set");
        Path path = Path.of(folder, name);
        assertThat(path).as("a file in %s", VARIABLE).isRegularFile();
        return path;
    }
}
