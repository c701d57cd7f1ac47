package org.mixhawkes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.data.ReadingUnit;

/** The busy subject, a, leaves after day 2. */
class PaperTest {
    @TempDir
    static Path folder;

    static Shell shell;

    @BeforeAll
    static void fit() {
        shell = new Shell(folder);
        shell.write(
                "d.csv",
                "id,day,count,busy,arm,base\na,1,6,1,x,8\na,2,3,1,x,8\nb,1,0,0,x,4\nb,2,2,0,x,4\nb,3,1,0,x,4\nc,1,2,0,y,2\nc,3,0,0,y,2\n");
        shell.write(
                "m.hawkes",
                "background ~ constant(busy); offspring ~ none; prior coef(background, Intercept) ~ fixed(0)");
        shell.succeed("fit m.hawkes d.csv --chains 2 --warmup 10 --draws 20 --seed 1 --out m.fit");
    }

    /** By hand: each day's events over those tracked. On day 1 the variance is ((6 − 8/3)² + (8/3)² + (2 − 8/3)²) / 9. */
    @Test
    void theMeanCumulativeFunctionAllowsForGapsAndLeavers() {
        String command = "plot mcf m.hawkes d.csv";
        assertThat(column(command, 2)).containsExactly(3, 3, 2, 2);
        assertThat(column(command, 3))
                .containsExactly(new double[] {0, 8 / 3.0, 8 / 3.0 + 2.5, 8 / 3.0 + 3}, within(1e-12));
        assertThat(column(command, 5)[1])
                .isCloseTo(8 / 3.0 * Math.exp(1.959964 * Math.sqrt(168 / 81.0) / (8 / 3.0)), within(1e-5));
    }

    @Test
    void theCohortsBackgroundStaysLevelWhenTheBusySubjectLeaves() {
        double[] tracked = column("plot background m.fit", 5);
        double[] cohort = column("plot background m.fit", 8);
        assertThat(tracked[119]).isLessThan(0.9 * tracked[0]);
        assertThat(cohort[119]).isCloseTo(cohort[0], within(1e-9));
    }

    @Test
    void changesAreFromABaselineInTimeOrInAColumn() {
        assertThat(column("plot change m.hawkes d.csv --by arm --baseline-rate base --baseline-per 2", 4))
                .containsExactly(12.5, -50, 0);
        assertThat(shell.succeed("plot change m.fit --baseline 1 --format csv").out())
                .contains("a,6,3,-50", "c,2,0,-100");
        assertThat(shell.refuse("plot change m.hawkes d.csv --baseline-rate base"))
                .contains("--baseline-per");
    }

    @Test
    void anyConstantColumnDividesTheSubjects() {
        assertThat(shell.succeed("plot cohort m.fit --by arm --subjects d.csv --format csv")
                        .out())
                .contains("arm=x,busy,1,1,50,");
        assertThat(shell.refuse("plot rate m.fit --by arm")).contains("--subjects");
        assertThat(shell.refuse("plot rate m.fit --by day")).contains("changes within subject a");
    }

    @Test
    void aFitThatLacksTheFactorIsDividedAsTheFirstIs() {
        shell.write("none.hawkes", "background ~ constant(1); offspring ~ none");
        shell.succeed("fit none.hawkes d.csv --chains 1 --warmup 10 --draws 20 --seed 1 --out none.fit");
        assertThat(shell.succeed("report m.fit none.fit --by busy --replicates 5 --without comparison")
                        .out())
                .contains("Mean cumulative events")
                .doesNotContain("could not be made");
        assertThat(shell.refuse("plot mcf m.fit none.fit")).contains("is a saved fit, but a model file is expected");
    }

    @Test
    void aPdfEmbedsItsFontAndKeepsATitleAsText() throws IOException {
        shell.succeed("plot mcf m.fit --by busy --title )Tj --out a.pdf");
        assertThat(Files.readString(folder.resolve("a.pdf"), StandardCharsets.ISO_8859_1))
                .startsWith("%PDF-")
                .contains("/FontFile2", "/Title <feff00290054006a>")
                .doesNotContain(")Tj");
    }

    @Test
    void theMethodsAreThoseOfTheFit() {
        assertThat(shell.succeed("report m.fit --without checks").out())
                .contains("Bayesian Poisson process", "unseen in untracked time", "DID NOT CONVERGE")
                .doesNotContain("gamma random effect", "was checked against", "could not be made");
        assertThat(ReadingUnit.words(0.0893, "week")).isEqualTo("15 hours");
    }

    @Test
    void theFindingsSayWhenTheirCountOfEventsIsTooLow() {
        shell.write(
                "any.hawkes",
                "observed ~ counts(count, time = day, subject = id, top = 3, reported = 0.8); background ~ constant(1); offspring ~ none");
        shell.succeed("fit any.hawkes d.csv --chains 1 --warmup 10 --draws 20 --seed 1 --out any.fit");
        assertThat(shell.succeed("report any.fit --without checks").out())
                .contains("s. Only reported events are counted. A yes counts as 1, and a range as its lower end");
        assertThat(shell.succeed("report m.fit --without checks").out()).doesNotContain("Only reported", "lower end");
    }

    private static double[] column(String command, int column) {
        return shell.succeed(command + " --format csv")
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }
}
