package org.mixhawkes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.posterior.Toy;
import org.mixhawkes.store.FitFile;

/** What only a process of its own can show: signals, pipes and a full heap. */
@Timeout(180)
class ProcessTest {
    private static final String FIT = "fit m.hawkes d.csv --chains 2 --warmup 10 --thin 3 --threads 1 --seed 1 ";

    private final List<Process> started = new ArrayList<>();
    private Shell shell;

    @BeforeEach
    void writeInputs(@TempDir Path folder) {
        shell = new Shell(folder);
        shell.write("m.hawkes", "background ~ weibull(arm) + re(gamma)");
        shell.write("d.csv", Toy.DIARY);
    }

    @AfterEach
    void stop() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void aKilledFitGoesOnToTheSameDraws() throws Exception {
        Process process = start(FIT + "--draws 4000000 --out a.fit");
        Path checkpoint = shell.folder().resolve("a.fit.checkpoint");
        while (!Files.exists(checkpoint)) {
            assertThat(process.isAlive()).isTrue();
            Thread.sleep(20);
        }
        process.destroyForcibly().waitFor();
        assertResumesToTheSameDraws();
    }

    /** SIGTERM takes the path of Ctrl-C, and unlike SIGINT is not ignored under a background shell. */
    @Test
    void aStoppedFitSaysSoAfterItsBar() throws Exception {
        Process process = start(FIT + "--draws 4000000", "-Dmixhawkes.terminal=true");
        assertThat(process.getErrorStream().read()).isEqualTo('\r');
        process.toHandle().destroy();
        assertThat(errors(process)).contains("%").endsWith("Interrupted.\n");
        assertThat(process.waitFor()).isEqualTo(143);
    }

    @Test
    void aClosedPipeEndsQuietly() throws Exception {
        Process process = start("check m.hawkes");
        process.getInputStream().close();
        assertThat(errors(process)).isEmpty();
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void aFullHeapGetsASentence() throws Exception {
        shell.write("d.csv", "id,day,count,arm\na,1,900000,x\nb,1,900000,y\n");
        Process process = start(FIT + "--draws 10", "-Xmx24m");
        assertThat(errors(process)).contains("memory", "-Xmx").doesNotContain("\tat ");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    private void assertResumesToTheSameDraws() {
        Path checkpoint = shell.folder().resolve("a.fit.checkpoint");
        Run saved = FitFile.readRun(checkpoint);
        assertThat(saved.chains()).anyMatch(chain -> chain.sweeps() > 0);
        String draws = "--draws " + (saved.drawsBegun() + 10);
        assertThat(shell.succeed("fit m.hawkes d.csv --out a.fit --resume " + draws)
                        .err())
                .contains("Going on from");
        shell.succeed(FIT + draws + " --out whole.fit");
        assertThat(shell.succeed("summary a.fit --format csv").out())
                .isEqualTo(shell.succeed("summary whole.fit --format csv").out());
        assertThat(checkpoint).doesNotExist();
    }

    private Process start(String line, String... flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(flags));
        command.add(Main.class.getName());
        command.addAll(Shell.words(line));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(shell.folder().toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private static String errors(Process process) throws IOException {
        return new String(process.getErrorStream().readAllBytes(), UTF_8);
    }
}
