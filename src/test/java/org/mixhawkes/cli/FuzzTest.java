package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link Fuzzer} in a process of its own, so that its memory can be capped. */
class FuzzTest {
    @TempDir
    Path folder;

    @Test
    void eachMutationGivesAResultOrStatusTwo() throws IOException, InterruptedException {
        fuzz(0, 300);
    }

    @Test
    @Tag("long")
    void soDoManyMore() throws IOException, InterruptedException {
        fuzz(300, 10_000);
    }

    private void fuzz(int firstSeed, int inputs) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Fuzzer.class.getName(),
                        folder.toString(),
                        String.valueOf(firstSeed),
                        String.valueOf(inputs))
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        assertThat(said).doesNotContain("FAILED").containsPattern("[1-9]\\d* results and [1-9]\\d* refusals");
    }
}
