package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Target;
import org.mixhawkes.model.Terms;

/** The term {@code (1 | site)}, from the model's text to each command. */
class GroupsTest {
    private static final String OBSERVED = "observed ~ counts(count, start = start, stop = stop, subject = id)\n";
    private static final String POISSON =
            OBSERVED + "background ~ constant(x + urban + (1 | site))\noffspring ~ none\n";

    @TempDir
    static Path folder;

    private static Shell shell;

    @BeforeAll
    static void fit() throws IOException {
        shell = new Shell(folder);
        Files.copy(Path.of("src/test/resources/reference/sites.csv"), folder.resolve("sites.csv"));
        shell.write("free.hawkes", POISSON);
        shell.write("held.hawkes", POISSON + "prior sd_background_site ~ fixed(0.64453)");
        shell.succeed("fit free.hawkes sites.csv --seed 1 --draws 500 --out free.fit");
        shell.succeed("fit held.hawkes sites.csv --seed 1 --draws 500 --out held.fit");
    }

    /** A column of a command's table, in the rows that hold some text. */
    private static double[] numbers(String command, String rows, String column) {
        List<String> lines =
                shell.succeed(command + " --format csv").out().lines().toList();
        int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
        return lines.stream()
                .skip(1)
                .filter(line -> line.contains(rows))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    /**
     * By lme4 1.1-31: {@code glmer(count ~ x + urban + offset(log(stop)) + (1 | site), d, poisson, nAGQ = 15)}. The Monte Carlo error of a
     * mean is about 0.025 standard errors; the rest of the allowance is for the skew and the priors.
     */
    @ParameterizedTest
    @CsvSource({"Intercept, -0.9253758, 0.19237496", "x, 0.2846528, 0.02871935", "urban, 0.9752773, 0.26914050"})
    void atItsSdTheCoefficientsAreThoseOfLme4(String name, double estimate, double error) {
        assertThat(numbers("summary held.fit", "background_" + name, "mean")[0])
                .isCloseTo(estimate, within(0.15 * error));
        assertThat(numbers("summary held.fit", "background_" + name, "sd")[0]).isCloseTo(error, within(0.1 * error));
    }

    /** {@code VarCorr} and {@code ranef} of the same fit. The sd's posterior sd is 0.11, and its median lies above its estimate. */
    @Test
    void theSdAndTheEffectsAreThoseOfLme4() {
        assertThat(numbers("summary free.fit", "sd_background_site", "median")[0])
                .isCloseTo(0.64453, within(0.06));
        assertThat(Arrays.stream(numbers("plot terms held.fit", ",site,", "median"))
                        .map(Math::log)
                        .limit(12)
                        .toArray())
                .containsExactly(
                        new double[] {
                            -0.225, -0.258, -0.362, -0.199, 0.696, 0.515, -0.228, -1.303, -0.399, 0.265, 1.063, -0.105
                        },
                        within(0.05));
        assertThat(shell.succeed("summary free.fit").out())
                .contains("sd_background_site", "24 levels of site")
                .doesNotContain("s07");
    }

    /**
     * A new site's mean count is 30·exp(−0.925 + (0.645² + 0.192²)/2) = 14.9, with a Monte Carlo error of 0.2. Two subjects there
     * share its effect: their counts correlate by 0.9, and by under 0.1 across sites. A diary of 600 events in 300 days shows the rate.
     */
    @Test
    void aNewSiteIsDrawnFromTheSpreadAndLearnedFromADiary() {
        shell.write("new.csv", "id,site,x,urban\nA,north,0,0\nB,north,0,0\nC,south,0,0\nD,s08,0,0\n");
        String ahead = "forecast held.fit --horizon 30 --step 30 ";
        double[] means = numbers(ahead + "--subjects new.csv", "", "mean");
        assertThat(means[0]).isCloseTo(14.9, within(1.0));
        assertThat(means[3]).isCloseTo(30 * Math.exp(-0.925 - 1.303), within(0.4));
        double[][] counts = Stream.of("A,", "B,", "C,")
                .map(id -> numbers(ahead + "--subjects new.csv --simulations 500 --table simulations", id, "events"))
                .toArray(double[][]::new);
        assertThat(new PearsonsCorrelation().correlation(counts[0], counts[1])).isGreaterThan(0.8);
        assertThat(new PearsonsCorrelation().correlation(counts[0], counts[2])).isLessThan(0.25);
        shell.write("diary.csv", "id,site,x,urban,start,stop,count\nA,north,0,0,0,300,600\n");
        assertThat(numbers(ahead + "--data diary.csv", "", "mean")[0]).isCloseTo(60, within(1.5));
    }

    /** With 1,000 events a subject, log counts vary by 0.03 within a site. The sd of 24 sites has an error of 0.07. */
    @Test
    void aSimulationDrawsOneEffectForEachSite() {
        double[] logs = Arrays.stream(numbers(
                        "simulate free.hawkes sites.csv --seed 1 --at background_Intercept=3.5,background_x=0,background_urban=0,sd_background_site=0.5",
                        "",
                        "count"))
                .map(Math::log)
                .toArray();
        assertThat(Math.sqrt(StatUtils.variance(logs))).isCloseTo(0.5, within(0.25));
        assertThat(IntStream.range(0, 24)
                        .mapToDouble(site -> StatUtils.variance(logs, 4 * site, 4))
                        .average()
                        .orElseThrow())
                .isLessThan(0.003);
    }

    @Test
    void theLikelihoodIsGivenTheEffects() {
        shell.write("one.csv", "id,site,x,urban,start,stop,count\n1,a,0,0,0,2,1\n2,b,0,0,0,2,0\n");
        String command =
                "loglik free.hawkes one.csv --at background_Intercept=0,background_x=0,background_urban=0,sd_background_site=1,background_site[a]=0.5";
        assertThat(shell.refuse(command)).contains("background_site[b]");
        assertThat(numbers(command + ",background_site[b]=-1", "", "loglik"))
                .containsExactly(new double[] {Math.log(2) + 0.5 - 2 * Math.exp(0.5), -2 * Math.exp(-1)}, within(1e-5));
        assertThat(shell.succeed("compare free.fit held.fit").err()).contains("given the drawn effects of site");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "constant((1 | id)); re(gamma)",
                "constant((1 + x | site)); Only the intercept",
                "constant((1 | urban/site)); (1 | country) + (1 | site)",
                "constant(x * (1 | site)); can only be added",
                "constant(1 + (1 | site)) --sampler gibbs; does not cover",
            })
    void whatCannotWorkIsRefusedWithTheCure(String background, String cure) {
        String[] parts = background.split("(?= --)", -1);
        shell.write("bad.hawkes", OBSERVED + "background ~ " + parts[0]);
        assertThat(shell.refuse("fit bad.hawkes sites.csv" + (parts.length > 1 ? parts[1] : "")))
                .contains(cure);
    }

    @Test
    void aSubjectNeedsOneSiteAndAPriorNeedsItsTerm() {
        String header = "id,site,x,urban,start,stop,count\n1,a,0,0,0,2,1\n";
        shell.write("moved.csv", header + "1,b,0,0,2,4,0\n");
        assertThat(shell.refuse("check free.hawkes moved.csv")).contains("site changes for 1");
        shell.write("missing.csv", header + "2,,0,0,0,4,0\n");
        assertThat(shell.refuse("check free.hawkes missing.csv")).contains("site is missing for 1 subject: 2");
        shell.write("prior.hawkes", POISSON + "prior sd_background_ward ~ gamma(1, 1)");
        assertThat(shell.refuse("check prior.hawkes sites.csv")).contains("its groups have sd_background_site");
    }

    @Test
    void theBuilderWritesTheSameModel() {
        Model built = Model.builder()
                .background(Background.weibull(Terms.of("x").plus(Terms.randomIntercepts("my site"))))
                .prior(Target.named("sd_background_my site"), new Prior.Gamma(2, 4))
                .build();
        assertThat(built)
                .isEqualTo(Model.parse(
                        "background ~ weibull(x + (1 | `my site`))\nprior `sd_background_my site` ~ gamma(2, 4)",
                        "model"));
    }
}
