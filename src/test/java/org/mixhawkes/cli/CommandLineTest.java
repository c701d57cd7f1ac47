package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.posterior.Toy;

class CommandLineTest {
    private static final String FIT = "fit m.hawkes d.csv --chains 3 --warmup 10 ";

    private Shell shell;

    @BeforeEach
    void writeInputs(@TempDir Path folder) {
        shell = new Shell(folder);
        shell.write("m.hawkes", "background ~ weibull(arm) + re(gamma)");
        shell.write("d.csv", Toy.DIARY);
    }

    @Test
    void tablesHaveTheirPromisedColumns() {
        String printed = shell.succeed(FIT + "--draws 20 --seed 1 --out a.fit").out();
        assertThat(shell.succeed("summary a.fit").out()).isEqualTo(printed);
        assertThat(csv("summary a.fit"))
                .startsWith("variable,mean,median,sd,lower,upper,rhat,ess_bulk,ess_tail,mcse_mean\n");
        assertThat(csv("summary a.fit --ratios")).contains("\nexp(background_armplacebo),");
        assertThat(csv("summary a.fit --subjects"))
                .startsWith("subject,events,")
                .hasLineCount(4);
        assertThat(csv("draws a.fit"))
                .startsWith("chain,draw,shape,decay,var_background,var_offspring,background_Intercept,"
                        + "background_armplacebo,offspring_Intercept,mean_lag,branching_ratio,cluster_size\n1,1,")
                .hasLineCount(1 + 3 * 20);
        assertThat(csv("draws a.fit --subjects"))
                .startsWith("chain,draw,subject,background_rate,jump_size,branching_ratio,excitation\n1,1,a,")
                .hasLineCount(1 + 3 * 20 * 3);
        assertThat(shell.succeed("summary a.fit --level 0.8 --interval eti").out())
                .contains("80% ETI");
        assertThat(shell.succeed("draws a.fit --out draws.csv").out()).isEmpty();
        assertThat(shell.folder().resolve("draws.csv")).hasContent(csv("draws a.fit"));
    }

    @Test
    void resultsAloneGoToStandardOutput() {
        Shell.Result result = shell.succeed(FIT + "--draws 20 --format csv");
        assertThat(result.out()).startsWith("variable,").hasLineCount(11);
        assertThat(result.err())
                .contains("prior shape", "Warning: The chains have not converged")
                .doesNotContain("\r");
        String seed = result.err().replaceFirst("(?s).*?seed (\\d+) was chosen.*", "$1");
        assertThat(csv(FIT + "--draws 20 --seed " + seed)).isEqualTo(result.out());
    }

    @Test
    void theSeedAloneDecidesTheDraws() {
        String first = csv(FIT + "--draws 20 --seed 1 --threads 1");
        List<String> rows = new ArrayList<>(Toy.DIARY.lines().toList());
        Collections.reverse(rows.subList(1, rows.size()));
        String piped = "fit m.hawkes - --chains 3 --warmup 10 --draws 20 --seed 1 --threads 3 --format csv";
        assertThat(shell.run(Shell.words(piped), String.join("\n", rows)).out()).isEqualTo(first);
        assertThat(csv(FIT + "--draws 20 --seed 2")).isNotEqualTo(first);
    }

    @Test
    void anExtendedFitIsTheLongerFit() {
        shell.succeed(FIT + "--thin 2 --draws 30 --seed 1 --out whole.fit");
        shell.succeed(FIT + "--thin 2 --draws 11 --seed 1 --out a.fit");
        assertThat(shell.succeed("fit m.hawkes d.csv --out a.fit --resume").err())
                .contains("is finished");
        List<String> rows = new ArrayList<>(Toy.DIARY.lines().toList());
        Collections.reverse(rows.subList(1, rows.size()));
        shell.write("reordered.csv", String.join("\n", rows));
        shell.succeed("fit m.hawkes reordered.csv --out a.fit --resume --draws 30");
        assertThat(csv("draws a.fit")).isEqualTo(csv("draws whole.fit"));
        assertThat(csv("draws a.fit --subjects")).isEqualTo(csv("draws whole.fit --subjects"));
    }

    @Test
    void resumingRefusesAChange() {
        shell.succeed(FIT + "--draws 10 --seed 1 --out a.fit");
        String resume = " --out a.fit --resume --draws 20";
        shell.write("other.csv", Toy.DIARY.replace("a,1,2", "a,1,3"));
        shell.write("other.hawkes", "background ~ weibull(arm)");
        assertThat(shell.refuse("fit m.hawkes other.csv" + resume)).contains("The data have changed");
        assertThat(shell.refuse("fit other.hawkes d.csv" + resume)).contains("The model has changed");
        assertThat(shell.refuse("fit m.hawkes d.csv --seed 2" + resume)).contains("has seed 1");
        assertThat(shell.refuse(FIT + "--out a.fit --resume --draws 5")).contains("already has 10 draws");
    }

    @Test
    void noOutputReplacesAnInput() throws IOException {
        Files.createSymbolicLink(shell.folder().resolve("link.csv"), Path.of("d.csv"));
        assertThat(shell.refuse(FIT + "--out link.csv")).contains("input file");
        assertThat(shell.refuse(FIT + "--out ./m.hawkes")).contains("input file");
        shell.succeed(FIT + "--draws 5 --out a.fit");
        assertThat(shell.refuse("draws a.fit --out a.fit")).contains("input file");
        assertThat(shell.folder().resolve("d.csv")).hasContent(Toy.DIARY);
    }

    /** The warm-up would take hours, so each of these is refused before it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --out nowhere/a.fit    | folder does not exist
                    --out .                | it is a folder
                    --out -                | cannot go to standard output
                    --chains 0             | chains must be at least 1
                    --draws 9000000        | the limit is
                    --thin x               | '--thin'
                    --seeed 1              | Did you mean '--seed'?
                    --sampler nuts         | no sampler 'nuts'
                    --format xml           | xml
                    --level 95             | between 0 and 1
                    --interval hpd         | hdi
                    --resume               | needs --out
                    --subjects absent.csv  | absent.csv
                    """)
    void aFaultInTheCallIsRefusedAtOnce(String options, String message) {
        assertThat(shell.refuse("fit m.hawkes d.csv --warmup 2000000000 " + options))
                .contains(message);
    }

    @Test
    void checkShowsDefaultsWithOrWithoutData() {
        assertThat(shell.succeed("check m.hawkes").out()).contains("offspring", "exponential(1) + re(gamma)");
        assertThat(shell.succeed("check m.hawkes d.csv").out()).contains("prior decay", "placebo");
    }

    @Test
    void helpAndVersionNeedNothingElse() {
        assertThat(shell.succeed("--version").out()).matches("mixhawkes \\d+\\.\\d+\\.\\d+\\S*\n");
        assertThat(shell.succeed("--help").out()).contains("check", "fit", "summary", "draws");
        assertThat(shell.succeed("fit --help").out()).contains("--resume");
        assertThat(shell.refuse("")).contains("Give a command");
        assertThat(shell.refuse("sumary a.fit")).contains("Did you mean 'summary'?");
        assertThat(shell.refuse("summary")).contains("FIT");
        assertThat(shell.refuse("summary d.csv")).contains("not a mixhawkes fit");
    }

    @Test
    void theBarTellsTheTimeLeft() {
        assertThat(ProgressLine.render("Sampling", 100, 400, 0.25))
                .isEqualTo("Sampling   [#######-----------------------]  25%  about 1:15 left");
    }

    private String csv(String line) {
        return shell.succeed(line + " --format csv").out();
    }
}
