package org.mixhawkes.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.cli.Shell;

class ReportTest {
    private static final String SMALL = " --chains 2 --warmup 10 --draws 20 --seed 4321 --threads 1";
    private static final String LONG_NAME =
            "Number of anti-seizure medicines that were tried before enrolment in the study";
    private static final String MARKUP = "</svg><img src=x onerror=alert(1)>";

    @TempDir
    static Path folder;

    static Shell shell;
    static String cohort;
    static String series;

    @BeforeAll
    static void report() {
        shell = new Shell(folder);
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder diary = new StringBuilder("id,day,count,<script>," + LONG_NAME + "\n");
        for (int subject = 0; subject < 12; subject++) {
            for (int day = 1; day <= 20; day++) {
                if (day != subject + 2) {
                    diary.append("Secret" + subject + (subject == 3 ? "<b>" + "x".repeat(80) : "") + "," + day + ","
                            + random.nextInt(2 + subject % 3) + "," + (subject % 2 == 0 ? "a&b" : MARKUP) + ","
                            + subject % 5 + "\n");
                }
            }
        }
        shell.write("diary.csv", diary.toString());
        fit("full", "background ~ weibull(`<script>` + `" + LONG_NAME + "`) + re(gamma)", "diary.csv");
        fit("plain", "background ~ piecewise(1, breaks = c(10)); offspring ~ none", "diary.csv");
        shell.write("times.csv", "t\n0.5\n0.7\n0.8\n9\n9.1\n9.15\n30\n31\n55\n55.5\n");
        fit("wild", """
                observed ~ times(t, end = 60)
                background ~ constant(1)
                prior decay ~ fixed(1)
                prior coef(offspring) ~ fixed(0.5)
                """, "times.csv");
        cohort = shell.succeed("report full.fit plain.fit --replicates 20").out();
        series = shell.succeed("report wild.fit --replicates 5").out();
    }

    @Test
    void aReportSaysWhatWasFittedAndHow() {
        assertThat(cohort)
                .contains("12 subjects recorded", "228 tracked days", "Of the follow-up, 5% is untracked")
                .contains("Do not report these estimates", "seed 4321", "mixhawkes 0.", "LOO elpd", "Secret7")
                .contains("&lt;script&gt;", "This model assumes that events do not trigger others")
                .doesNotContain("<script>", "<img", "could not be made", "NaN");
    }

    @Test
    void explodingReplicatesAreCounted() {
        String first = shell.succeed("ppc wild.fit --replicates 5 --format csv")
                .out()
                .lines()
                .toList()
                .get(1);
        int exploded = Integer.parseInt(first.substring(first.lastIndexOf(',') + 1));

        assertThat(exploded).isPositive();
        assertThat(series)
                .contains(
                        "Events multiplied without end in " + exploded + " of 5 replicates",
                        "1.65 more (fixed by the model)")
                .doesNotContain("could not be made", "NaN");
    }

    @Test
    void identifiersCanBeHidden() {
        assertThat(shell.succeed("report full.fit --replicates 20 --hide-ids").out())
                .contains(">#12<")
                .doesNotContain("Secret");

        fit("byId", "background ~ constant(factor(id)); offspring ~ none", "diary.csv");
        assertThat(shell.refuse("report byId.fit --hide-ids")).contains("cannot be hidden");
    }

    @Test
    void aPartThatCannotBeMadeIsExplainedAndTheRestIsWritten() {
        Shell.Result result = shell.succeed("report plain.fit wild.fit --without checks");

        assertThat(result.out())
                .contains("The comparison could not be made", "The data of wild", "left out on request", "Rank plots");
        assertThat(result.err()).contains("The comparison could not be put in the report");
    }

    /** The last page has planted faults, which show that the inspection can fail. */
    @Test
    void inABrowserNoTextIsMarkupOrOverlapsAndNothingScrollsSideways() throws IOException, InterruptedException {
        String planted = "<img width=2000><svg><text y=20>first</text><text y=22>second</text></svg>";

        List<String> faults = Chromium.faults(folder, List.of(cohort, series, planted));

        assertThat(faults).allMatch(fault -> fault.startsWith("page 2"));
        assertThat(String.join("\n", faults))
                .contains("foreign markup", "scrolls sideways", "overlaps second and first");
    }

    private static void fit(String name, String model, String data) {
        shell.write(name + ".hawkes", model);
        shell.succeed("fit " + name + ".hawkes " + data + " --out " + name + ".fit" + SMALL);
    }
}
