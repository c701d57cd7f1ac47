package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.Fit;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.Pictures;
import org.mixhawkes.PpcOptions;

/** No command loses a file or a fit, changes who may read a file, or lets a cell act on the terminal. */
class OutputSafetyTest {
    private static final Path CASES =
            Path.of("src/test/resources/cases/formats").toAbsolutePath();
    private static final String QUICK = " --chains 1 --warmup 30 --draws 30 --seed 1";
    private static final String FIT = "fit model.hawkes clean.csv" + QUICK;

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void fit() throws IOException {
        for (String name : List.of(
                "model.hawkes",
                "clean.csv",
                "escape-codes/colour.csv",
                "xlsx/merged.xlsx",
                "level-order/arm.feather")) {
            Files.copy(CASES.resolve(name), folder.resolve(Path.of(name).getFileName()));
        }
        shell = new Shell(folder);
        shell.succeed(FIT + " --out a.fit");
    }

    @Test
    void aFileOfAnotherKindIsReplacedOnlyByForce() throws IOException {
        Files.copy(folder.resolve("a.fit"), folder.resolve("b.fit"));
        shell.succeed("summary a.fit --out s.csv");
        for (String line : List.of(
                "summary a.fit --out b.fit",
                "summary a.fit --out clean.csv",
                "summary a.fit --out merged.xlsx",
                "summary a.fit --out arm.feather",
                "summary a.fit --out model.hawkes",
                "report a.fit --out b.fit",
                "simulate a.fit --out b.fit",
                FIT + " --out colour.csv",
                FIT + " --out s.csv")) {
            Path file = folder.resolve(line.substring(line.lastIndexOf(' ') + 1));
            byte[] before = Files.readAllBytes(file);
            assertThat(shell.refuse(line)).contains("which would be lost", "--force");
            assertThat(file).hasBinaryContent(before);
        }
        shell.succeed("summary a.fit --out b.fit --force");
        assertThat(folder.resolve("b.fit")).hasSameBinaryContentAs(folder.resolve("s.csv"));
        shell.succeed(FIT + " --out s.csv --force");
        shell.succeed("summary s.csv");
    }

    @Test
    void javaToo() {
        Fit fit = MixHawkes.load(folder.resolve("a.fit"));
        Path diary = folder.resolve("clean.csv");
        assertThatThrownBy(() -> fit.save(diary)).hasMessageContaining("saveOver()");
        assertThatThrownBy(() -> Pictures.of(fit).report(diary, new PpcOptions(), "checks", "comparison"))
                .hasMessageContaining("force()");
        Pictures.of(fit).force().report(diary, new PpcOptions(), "checks", "comparison");
        fit.saveOver(diary);
        fit.save(diary);
        assertThat(MixHawkes.load(diary).seed()).isEqualTo(1);
    }

    @Test
    void aCommandCanBeRepeated() {
        shell.succeed(FIT + " --out a.fit");
        for (String command : List.of(
                "summary a.fit",
                "simulate a.fit",
                "origins a.fit",
                "forecast a.fit --horizon 2 --simulations 20",
                "plot change a.fit --baseline 5",
                "backtest model.hawkes clean.csv --after 5 --table bins --simulations 100" + QUICK)) {
            for (String name : List.of("r.csv", "r.csv", "r.arrow", "r.arrow", "r.txt", "r.txt")) {
                shell.succeed(command + " --out " + command.substring(0, 4) + name);
            }
        }
    }

    @Test
    void aReplacedFileKeepsItsModeOwnerAndGroup() throws IOException {
        Files.copy(folder.resolve("a.fit"), folder.resolve("b.fit"));
        shell.write("s.csv", "old");
        for (String line : List.of("summary a.fit --out s.csv", FIT + " --out a.fit", "compare b.fit a.fit")) {
            Path file = folder.resolve(line.substring(line.lastIndexOf(' ') + 1));
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw--w-"));
            if (System.getProperty("user.name").equals("root")) {
                Files.setAttribute(file, "unix:uid", 12_345);
                Files.setAttribute(file, "unix:gid", 23_456);
            }
            Map<String, Object> before = Files.readAttributes(file, "unix:mode,uid,gid");
            Object inode = Files.getAttribute(file, "unix:ino");
            shell.succeed(line);
            assertThat(Files.readAttributes(file, "unix:mode,uid,gid")).isEqualTo(before);
            assertThat(Files.getAttribute(file, "unix:ino"))
                    .as("replaced by %s", line)
                    .isNotEqualTo(inode);
        }
    }

    /** The folder goes when the note of the seed is shown, which is once sampling has begun. */
    @Test
    void aFitThatCannotBeSavedIsShownAndSavedElsewhere() throws IOException {
        Path place = Files.createDirectory(folder.resolve("gone"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                Files.deleteIfExists(place);
            }
        };
        int status = Main.run(
                new Console(folder, InputStream.nullInputStream(), out, err),
                "fit model.hawkes clean.csv --chains 1 --warmup 30 --draws 30 --out gone/a.fit".split(" "));
        assertThat(status).isEqualTo(2);
        Matcher elsewhere = Pattern.compile("Error: Cannot write .*gone.a.fit.* saved as (.*) instead")
                .matcher(err.toString(StandardCharsets.UTF_8));
        assertThat(elsewhere.find()).isTrue();
        Files.move(Path.of(elsewhere.group(1)), folder.resolve("rescued.fit"));
        assertThat(out.toString(StandardCharsets.UTF_8))
                .isEqualTo(shell.succeed("summary rescued.fit").out());
    }

    @Test
    void nothingIsWrittenIntoAFolderOfData() throws IOException {
        Files.copy(
                folder.resolve("clean.csv"),
                Files.createDirectory(folder.resolve("data")).resolve("clean.csv"));
        assertThat(shell.refuse("fit model.hawkes data --out data/a.fit")).contains("whose files are all read as data");
    }

    @Test
    void terminalCodesAreSpelledOut() {
        for (String line : List.of(
                "check model.hawkes colour.csv",
                "fit model.hawkes colour.csv --out c.fit" + QUICK,
                "summary c.fit",
                "plot forest c.fit")) {
            Shell.Result result = shell.succeed(line);
            assertThat(result.out() + result.err())
                    .as(line)
                    .doesNotContain("\u001b")
                    .contains(line.startsWith("plot") ? "[31m" : "low\\x1b[31m");
        }
    }

    @Test
    void checkRefusesASubjectWithTooManyEvents() {
        shell.write("slip.csv", "patient,date,seizures,arm\nA,2024-03-01,90,a\nA,2204-03-02,90,a\nB,2024-03-01,1,b\n");
        assertThat(shell.refuse("check model.hawkes slip.csv"))
                .contains("Subject A would have more than 5000000 events");
    }

    @Test
    void aTemporaryCopyGoesWithItsCallOrWithTheNext() throws IOException {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        Path abandoned =
                Files.writeString(temporary.resolve("mixhawkes-999999999-1.table"), "left by a killed process");
        shell.succeed("check model.hawkes " + CASES.resolve("variations/unused.parquet.gz"));
        shell.refuse("check model.hawkes " + CASES.resolve("variations/joined.arrow.gz"));
        assertThat(abandoned).doesNotExist();
        assertThat(temporary)
                .isDirectoryNotContaining(
                        "glob:**/mixhawkes-" + ProcessHandle.current().pid() + "-*.table");
    }
}
