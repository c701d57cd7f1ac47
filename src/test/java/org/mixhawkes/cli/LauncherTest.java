package org.mixhawkes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a made-up checkout, with stand-ins for Maven and for Java, which prints its arguments. */
@Timeout(60)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        script(checkout.resolve("bin/mixhawkes"), Files.readString(Path.of("bin/mixhawkes")));
        Files.copy(Path.of("bin/jvm.flags"), checkout.resolve("bin/jvm.flags"));
        Files.createDirectories(checkout.resolve("src/main"));
        Files.createDirectories(checkout.resolve("grammar"));
        Files.createFile(checkout.resolve("pom.xml"));
        script(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        maven("echo chatter; echo built >> ../builds; sleep 0.3; touch target/mixhawkes.jar");
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/bin/mixhawkes"));
    }

    @Test
    void buildsOnceForTwoCallersAndAgainWhenStale() throws Exception {
        Process first = start("");
        Process second = start("");
        for (Process process : new Process[] {first, second, start("")}) {
            assertThat(output(process))
                    .endsWith("mixhawkes.jar\ncheck\nmy model\n")
                    .doesNotContain("chatter");
        }
        assertThat(folder.resolve("builds")).hasContent("built");
        Files.setLastModifiedTime(checkout.resolve("target/mixhawkes.jar"), FileTime.fromMillis(0));
        output(start(""));
        assertThat(folder.resolve("builds")).hasContent("built\nbuilt");
    }

    @Test
    void aBuildThatFailedIsNeverRun() throws Exception {
        maven("echo broken; touch target/mixhawkes.jar; exit 1");
        for (int call = 0; call < 2; call++) {
            Process process = start("");
            assertThat(output(process)).isEmpty();
            assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
                    .contains("broken");
            assertThat(process.waitFor()).isEqualTo(1);
        }
    }

    @Test
    void theUsersOptionsWin() throws IOException {
        assertThat(output(start(""))).contains("SerialGC");
        assertThat(output(start("-Xmx1g -XX:+UseG1GC"))).contains("-Xmx1g\n").doesNotContain("SerialGC");
    }

    private void maven(String body) throws IOException {
        script(folder.resolve("jdk/bin/mvn"), "#!/bin/sh\n" + body + "\n");
    }

    private Process start(String javaOptions) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(folder.resolve("link").toString(), "check", "my model");
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        folder.resolve("jdk").toString(),
                        "JAVA_OPTS",
                        javaOptions,
                        "JAVA_TOOL_OPTIONS",
                        "",
                        "PATH",
                        folder.resolve("jdk/bin") + ":" + System.getenv("PATH")));
        return builder.start();
    }

    private static void script(Path path, String text) throws IOException {
        Files.createDirectories(path.getParent());
        assertThat(Files.writeString(path, text).toFile().setExecutable(true)).isTrue();
    }

    private static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }
}
