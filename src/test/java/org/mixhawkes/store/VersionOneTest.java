package org.mixhawkes.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.cli.Shell;

/**
 * A fit of format version 1 must give the same tables in every release. Never remake it once that version is released;
 * until then: {@code mvn test -Dtest=VersionOneTest -DremakeFixture=true}.
 */
class VersionOneTest {
    private static final Shell SHELL = new Shell(Path.of("src/test/resources/org/mixhawkes/store"));
    private static final boolean REMAKE = Boolean.getBoolean("remakeFixture");

    @BeforeAll
    static void remake() {
        if (REMAKE) {
            SHELL.succeed("fit model.hawkes diary.csv --subjects subjects.csv --chains 2 --warmup 50 --draws 12"
                    + " --seed 1 --out version-1.fit");
        }
    }

    @ParameterizedTest
    @CsvSource({"summary, summary.csv", "summary --ratios, ratios.csv", "draws --subjects, subject-draws.csv"})
    void givesTheTablesThatItGaveWhenSaved(String command, String file) throws IOException {
        String table = SHELL.succeed(command + " version-1.fit --format csv").out();
        if (REMAKE) {
            SHELL.write(file, table);
        }
        List<String> expected = cells(Files.readString(SHELL.folder().resolve(file)));
        assertThat(cells(table)).zipSatisfy(expected, (found, saved) -> {
            if (saved.matches("-?[0-9.]+([eE].*)?")) {
                double value = Double.parseDouble(saved);
                assertThat(Double.parseDouble(found)).isCloseTo(value, within(1e-9 * Math.abs(value)));
            } else {
                assertThat(found).isEqualTo(saved);
            }
        });
    }

    private static List<String> cells(String csv) {
        return List.of(csv.split("[,\n]", -1));
    }
}
