package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command on diaries that show only some events. Each statistical bound is four or more standard errors wide. */
class PartialCommandsTest {
    private static final String REST = "background ~ constant(1)\noffspring ~ exponential(1)\n";
    private static final String AT = " --at decay=1,background_Intercept=-1,offspring_Intercept=-0.693";
    private static final String SHORT = " --chains 2 --warmup 100 --draws 200 --seed 1 --no-probe";

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void start() {
        shell = new Shell(folder);
    }

    private void simulateAndFit(String observed, String at) {
        shell.write("m.hawkes", "observed ~ " + observed + "\n" + REST);
        shell.write(
                "d.csv",
                shell.succeed("simulate m.hawkes --n-subjects 10 --follow-up 150 --seed 2" + at)
                        .out());
        shell.succeed("fit m.hawkes d.csv --out f.mhfit" + SHORT);
    }

    private List<Map<String, String>> rows(String command) {
        List<String[]> lines = shell.succeed(command + " --format csv")
                .out()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(line -> IntStream.range(0, line.length)
                        .boxed()
                        .collect(Collectors.toMap(k -> lines.get(0)[k], k -> line[k])))
                .toList();
    }

    private static double sum(List<Map<String, String>> rows, String column) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(Objects.requireNonNull(row.get(column))))
                .sum();
    }

    private static List<Map<String, String>> where(List<Map<String, String>> rows, String column, String value) {
        return rows.stream().filter(row -> value.equals(row.get(column))).toList();
    }

    /** There are 1,500·e⁻¹/(1 − 0.5) = 1,100 events, with an sd of 66. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "any(n, time = day, subject = id)",
                "counts(n, time = day, subject = id, top = 2, reported = 0.7)",
                "times(t, end = e, subject = id, reported = 0.5)"
            })
    void allEventsAreRecoveredAndTheChecksPass(String observed) {
        simulateAndFit(observed, AT);
        List<Map<String, String>> subjects = rows("origins f.mhfit --subjects");
        assertThat(sum(subjects, "events")).isLessThan(760);
        assertThat(sum(subjects, "all_events")).isCloseTo(1100, within(330.0));
        assertThat(sum(subjects, "background_share") / 10).isCloseTo(0.5, within(0.3));
        assertThat(rows("ppc f.mhfit --replicates 100"))
                .isNotEmpty()
                .allMatch(row -> !"true".equalsIgnoreCase(row.get("flagged"))
                        || !Objects.requireNonNull(row.get("statistic")).matches(".*(events|zero).*"));
        assertThat(shell.refuse("fit m.hawkes d.csv --out g.mhfit --sampler gibbs"))
                .contains("known only in part");
    }

    @Test
    void theForecastAndSensitivityTellReportedEventsFromAll() {
        simulateAndFit("counts(n, time = day, subject = id, reported = 0.5)", AT);
        List<Map<String, String>> totals = rows("forecast f.mhfit --horizon 30 --table totals");
        assertThat(sum(totals, "reported_mean")).isCloseTo(sum(totals, "mean") / 2, within(0.01));
        List<Map<String, String>> futures = rows("forecast f.mhfit --horizon 5 --simulations 200 --table simulations");
        assertThat(sum(futures, "reported") / sum(futures, "events")).isCloseTo(0.5, within(0.03));
        Shell.Result varied = shell.succeed("sensitivity f.mhfit --reported 1");
        assertThat(varied.err()).contains("can hardly tell");
        List<Map<String, String>> ratios =
                where(rows("sensitivity f.mhfit --reported 0.5,1"), "variable", "branching_ratio");
        assertThat(sum(where(ratios, "reported", "0.5"), "mean"))
                .isGreaterThan(sum(where(ratios, "reported", "1"), "mean") + 0.05);
        shell.succeed("plot sensitivity f.mhfit --reported 0.5 --out s.svg");
        assertThat(folder.resolve("s.svg")).content().contains("Share reported");
    }

    @Tag("long")
    @Test
    void anUncertainChanceIsSampledStoredAndCompared() {
        simulateAndFit("counts(n, time = day, subject = id)\nprior reported ~ beta(60, 40)", AT + ",reported=0.6");
        assertThat(sum(where(rows("summary f.mhfit"), "variable", "reported"), "mean"))
                .isCloseTo(0.6, within(0.2));
        shell.write(
                "plain.hawkes",
                "observed ~ counts(n, time = day, subject = id)\nbackground ~ constant(1)\noffspring ~ none");
        shell.succeed("fit plain.hawkes d.csv --out plain.mhfit" + SHORT);
        assertThat(rows("compare plain.mhfit f.mhfit").get(0).values()).contains("f.mhfit");
        assertThat(shell.refuse("loglik m.hawkes d.csv" + AT + ",reported=60")).contains("at most 1");
    }
}
