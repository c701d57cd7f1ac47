package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks and forecasts of rounded times owe nothing to how empty bins are stored, or to how fine the rounding is. */
class FineResolutionTest {
    private static final String SHORT = " --chains 1 --warmup 100 --draws 200 --threads 1 --seed 1 --out a.fit";

    @TempDir
    Path folder;

    private Shell fitted(String name, String model) throws IOException {
        Path from = Path.of("src/test/resources/cases/diaries", name).toAbsolutePath();
        Shell shell = new Shell(Files.createTempDirectory(folder, "case"));
        Files.copy(from.resolve("diary.csv"), shell.folder().resolve("diary.csv"));
        shell.write("model.hawkes", model.isEmpty() ? Files.readString(from.resolve("model.hawkes")) : model);
        shell.succeed("fit model.hawkes diary.csv" + SHORT);
        return shell;
    }

    private static String cell(String csv, String row, String column) {
        List<String> names = List.of(csv.lines().findFirst().orElseThrow().split(","));
        return csv.lines()
                .filter(line -> line.contains(row))
                .findFirst()
                .orElseThrow()
                .split(",", -1)[names.indexOf(column)];
    }

    /** Eight checks at 1% each: a right build fails for at most 8% of seeds. Uneven bins gave p = 1e-121. */
    @Test
    void theTrueModelIsNotFlaggedAtAFineResolution() throws IOException {
        String checks = fitted("ppc-fine-resolution", "")
                .succeed("ppc a.fit --format csv")
                .out();
        assertThat(checks).contains("residual_ks").doesNotContainIgnoringCase("true");
    }

    @Test
    void joinedEmptyBinsAreCountedOneByOne() {
        Shell shell = new Shell(folder);
        StringBuilder rows = new StringBuilder("day\n");
        for (int day = 7; day <= 10_500; day += 7) {
            rows.append(day).append('\n');
        }
        shell.write("diary.csv", rows.toString());
        shell.write(
                "model.hawkes",
                "observed ~ times(day, end = 10500, resolution = 1)\nbackground ~ constant(1)\noffspring ~ none");
        shell.succeed("fit model.hawkes diary.csv --chains 1 --warmup 20 --draws 20 --out a.fit");
        String checks = shell.succeed("ppc a.fit --replicates 5 --format csv").out();
        assertThat(Double.parseDouble(cell(checks, "zero_share", "observed"))).isCloseTo(6.0 / 7, within(1e-4));
    }

    /** The two fits differ by Monte Carlo error of about 0.015; a window of 0.001 days gave 0 against 0.41. */
    @Test
    void aForecastOfFinelyRoundedTimesIsThatOfExactTimes() throws IOException {
        String name = "forecast-fine-resolution";
        String forecast = "forecast a.fit --horizon 7 --subject P01 --table totals --format csv";
        String rounded = fitted(name, "").succeed(forecast).out();
        String exact = fitted(
                        name,
                        "observed ~ times(day, end = 60, subject = id)\nbackground ~ constant(1)\noffspring ~ exponential(1)")
                .succeed(forecast)
                .out();
        assertThat(Double.parseDouble(cell(rounded, "P01", "p_cluster")))
                .isCloseTo(Double.parseDouble(cell(exact, "P01", "p_cluster")), within(0.07));
    }

    @Test
    void idsThatAreATermCannotBeHiddenInAnyLetterCase() throws IOException {
        Shell shell = fitted("hide-ids-letter-case", "");
        assertThat(shell.refuse("report a.fit --hide-ids --without checks --out a.html"))
                .contains("cannot be hidden");
        assertThat(shell.refuse("plot forest a.fit --hide-ids --out a.svg")).contains("cannot be hidden");
    }
}
