package org.mixhawkes;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Outside data and reference answers, which lie beside the checkout and are not part of it. */
public final class Shared {
    private Shared() {}

    /** Skips the calling test where the file is absent, and fails it there under CI. */
    public static Path file(String name) {
        Path path = Path.of("..", "shared", name);
        String absent = "The outside file " + path + " is absent";
        if ("true".equals(System.getenv("CI"))) {
            assertTrue(Files.exists(path), absent);
        }
        assumeTrue(Files.exists(path), absent);
        return path;
    }
}
