package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.Likelihood;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.store.FitFile;

class ComparisonCommandsTest {
    private static final String DIARY = """
            id,day,count
            a,1,2
            a,2,NA
            a,3,5
            b,1,0
            b,2,1
            c,2,3
            """;
    private static final String FIT = " --chains 2 --warmup 50 --draws 60 --seed 1 --out ";

    private final Shell shell;

    ComparisonCommandsTest(@TempDir Path folder) {
        shell = new Shell(folder);
        shell.write("diary.csv", DIARY);
        shell.write("hawkes.hawkes", "background ~ constant(1)");
        shell.write("poisson.hawkes", "background ~ constant(1); offspring ~ none");
    }

    private List<String> lines(String command) {
        return shell.succeed(command + " --format csv").out().lines().toList();
    }

    /** R: dnbinom(7, size = 2, mu = 6, log = TRUE) + dbinom(2, 7, 0.5, log = TRUE). */
    @Test
    void withoutExcitationTheLikelihoodIsNegativeBinomial() {
        shell.write("mixed.hawkes", "background ~ constant(1) + re(gamma); offspring ~ none");
        List<String> table =
                lines("loglik mixed.hawkes diary.csv --at var_background=0.5,background_Intercept=" + Math.log(3));
        assertThat(table).hasSize(4).first().isEqualTo("subject,loglik,mcse");
        assertThat(table.get(1)).startsWith("a,-4.514429").endsWith(",0");
    }

    @Test
    void loglikDependsOnTheSeedAndNotOnTheThreads() {
        String command = "loglik hawkes.hawkes diary.csv --mcse 0.02"
                + " --at decay=1,background_Intercept=0,offspring_Intercept=-1";
        assertThat(lines(command + " --threads 1"))
                .isEqualTo(lines(command + " --threads 3"))
                .isNotEqualTo(lines(command + " --seed 2"));
    }

    @Test
    void badCallsAreRefused() {
        assertThat(shell.refuse("loglik hawkes.hawkes diary.csv --at decay=1")).contains("background_Intercept");
        assertThat(shell.refuse("loglik hawkes.hawkes --at decay=1")).contains("MODEL DATA");
        assertThat(shell.refuse("loglik poisson.hawkes diary.csv --mcse 0")).contains("above 0");
        assertThat(shell.refuse("loglik poisson.hawkes diary.csv --at background_Intercept=900"))
                .contains("log scale");
        assertThat(shell.refuse("compare diary.csv")).contains("diary.csv");
    }

    @Test
    void compareIsKeptInTheFitAndDoesNotDependOnTheThreads() throws IOException {
        shell.succeed("fit hawkes.hawkes diary.csv" + FIT + "one.fit");
        Path copy = Files.createDirectory(shell.folder().resolve("copy")).resolve("one.fit");
        Files.copy(shell.folder().resolve("one.fit"), copy);

        Shell.Result first = shell.succeed("compare one.fit --threads 1 --format csv");

        assertThat(first.err()).contains("too few subjects (3)");
        assertThat(FitFile.read(shell.folder().resolve("one.fit")).keptTables()).hasSize(2);
        assertThat(lines("compare one.fit")).isEqualTo(first.out().lines().toList());
        assertThat(lines("compare copy/one.fit --threads 3")).isEqualTo(lines("compare one.fit"));
        assertThat(lines("compare one.fit copy/one.fit").get(2)).contains("copy/one.fit,");
        assertThat(lines("loglik one.fit")).hasSize(1 + 3 * 120).first().isEqualTo("chain,draw,subject,loglik");
        assertThat(shell.refuse("compare one.fit one.fit")).contains("twice");
        try (RootAllocator allocator = new RootAllocator();
                VectorSchemaRoot table = new Likelihood()
                        .compare(Map.of("one", MixHawkes.load(copy)))
                        .table(allocator)) {
            double elpd = Double.parseDouble(lines("compare one.fit").get(1).split(",", -1)[1]);
            assertThat((Double) table.getVector("elpd_loo").getObject(0)).isCloseTo(elpd, within(1e-12));
        }
    }

    /** Without the busy subject the rate would lie 14 posterior sds lower, which no draw comes near. */
    @Test
    void aSubjectWhoDecidesTheFitIsNamed() {
        shell.write("uneven.csv", DIARY + "busy,1,200\n");
        shell.succeed("fit poisson.hawkes uneven.csv" + FIT + "uneven.fit");
        assertThat(shell.succeed("compare uneven.fit").err())
                .containsPattern("Pareto k is above 0.519 for subject.*busy");
    }

    @Test
    void onlyFitsOfTheSameDiariesAreCompared() {
        shell.succeed("fit poisson.hawkes diary.csv" + FIT + "days.fit");
        shell.write(
                "hours.hawkes",
                "observed ~ counts(count, time = day, subject = id, width = 24); background ~ constant(1); offspring ~ none");
        shell.succeed("fit hours.hawkes diary.csv" + FIT + "hours.fit");
        assertThat(lines("compare days.fit hours.fit --subjects")).hasSize(7);

        shell.write("changed.csv", DIARY.replace("b,2,1", "b,2,2"));
        shell.write("fewer.csv", DIARY.replace("c,2,3\n", ""));
        shell.succeed("fit poisson.hawkes changed.csv" + FIT + "changed.fit");
        shell.succeed("fit poisson.hawkes fewer.csv" + FIT + "fewer.fit");
        assertThat(shell.refuse("compare days.fit changed.fit")).contains("different data", "subject b");
        assertThat(shell.refuse("compare days.fit fewer.fit")).contains("subject c is only in days");
        assertThat(shell.refuse("compare fewer.fit days.fit")).contains("only days has subject c");
    }
}
