package org.mixhawkes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.cli.Shell;

/**
 * A fit of each format version must give the same tables in every release. Never remake one once its version is
 * released; until then: {@code mvn test -Dtest=KeptFitsTest -DremakeVersion=2}.
 */
class KeptFitsTest {
    private static final int REMAKE = Integer.getInteger("remakeVersion", 0);

    private static Shell folderOf(int version) {
        return new Shell(Path.of("src/test/resources/org/mixhawkes/store/version-" + version));
    }

    @BeforeAll
    static void remake() {
        if (REMAKE > 0) {
            folderOf(REMAKE)
                    .succeed("fit model.hawkes diary.csv --subjects subjects.csv --chains 2 --warmup 50 --draws 12"
                            + " --seed 1 --out saved.fit");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, summary, summary.csv",
        "1, summary --ratios, ratios.csv",
        "1, draws --subjects, subject-draws.csv",
        "2, summary, summary.csv",
        "2, summary --ratios, ratios.csv",
        "2, summary --subjects, subject-rates.csv",
        "2, draws --subjects, subject-draws.csv",
        "2, plot terms --term age --term site, terms.csv"
    })
    void givesTheTablesThatItGaveWhenSaved(int version, String command, String file) throws IOException {
        Shell shell = folderOf(version);
        String table = shell.succeed(command + " saved.fit --format csv").out();
        if (version == REMAKE) {
            shell.write(file, table);
        }
        List<String> expected = cells(Files.readString(shell.folder().resolve(file)));
        assertThat(cells(table)).zipSatisfy(expected, (found, saved) -> {
            if (saved.matches("-?[0-9.]+([eE].*)?")) {
                double value = Double.parseDouble(saved);
                assertThat(Double.parseDouble(found)).isCloseTo(value, within(1e-9 * Math.abs(value)));
            } else {
                assertThat(found).isEqualTo(saved);
            }
        });
    }

    /** The last draw is that which release 0.1.0 gave for the same command. */
    @Test
    void aFitOfTheFirstReleaseGoesOnAsItWouldHave(@TempDir Path folder) throws IOException {
        for (String file : List.of("model.hawkes", "diary.csv", "subjects.csv", "saved.fit")) {
            Files.copy(folderOf(1).folder().resolve(file), folder.resolve(file));
        }
        Shell shell = new Shell(folder);
        shell.succeed("fit model.hawkes diary.csv --subjects subjects.csv --draws 30 --resume --out saved.fit");
        assertThat(shell.succeed("draws saved.fit --format csv").out().lines())
                .last()
                .asString()
                .startsWith("2,30,2.0855677");
    }

    private static List<String> cells(String csv) {
        return List.of(csv.split("[,\n]", -1));
    }
}
