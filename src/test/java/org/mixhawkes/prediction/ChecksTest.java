package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mixhawkes.prediction.Cases.cell;
import static org.mixhawkes.prediction.Cases.flagged;
import static org.mixhawkes.prediction.Cases.labels;
import static org.mixhawkes.prediction.Cases.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.prediction.checks.Features;
import org.mixhawkes.prediction.checks.TrackedBins;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.CohortPlan;

class ChecksTest {
    private static final String BACKGROUND = "background ~ weibull(1) + re(gamma)\n";
    private static final String MODEL = BACKGROUND + "offspring ~ exponential(1) + re(gamma, max_ratio = 0.9)";
    private static final String TRUTH =
            "shape=0.9,decay=0.7,var_background=0.5,var_offspring=0.1,background_Intercept=-1.6,offspring_Intercept=-1";
    private static final Table DIARY = cohort(1);
    private static final Posterior FIT = Cases.fit(MODEL, InputTable.of(DIARY, "data"), 100);

    private final Notes notes = new Notes();

    private static Table cohort(long seed) {
        return cohort(25, seed);
    }

    private static Table cohort(int size, long seed) {
        return Cases.simulate(
                MODEL,
                TRUTH,
                new CohortPlan(new Options()
                        .set(CohortPlan.SIZE, size)
                        .set(CohortPlan.FOLLOW_UP, 150)
                        .set(CohortPlan.MISSING, 0.2)),
                seed);
    }

    private Checks checks(Posterior fit, CheckPlan plan) {
        return Checks.of(Map.of("fit", fit), plan, Monitor.SILENT, notes);
    }

    /** Fourteen checks at 0.01 give a false alarm at most 14% of the time; {@link #falseAlarmsAreRare} measures it. */
    @Test
    void dataFromTheModelPass() {
        Table summary = checks(FIT, new CheckPlan(new Options())).table(CheckTable.SUMMARY);
        assertThat(summary.rowCount()).isEqualTo(14);
        assertThat(flagged(summary, "statistic")).isEmpty();
        assertThat(notes.warnings()).noneMatch(warning -> warning.contains("p < 0.01"));
        assertThat(numbers(summary, "exploded")).containsOnly(0);
    }

    /** Each bound is the 99.9th percentile of the binomial count at the promised rate. */
    @Test
    @Tag("long")
    void falseAlarmsAreRare() {
        int cohorts = 0;
        int subjects = 0;
        int residuals = 0;
        for (int seed = 101; seed <= 200; seed++) {
            Checks checks = checks(
                    Cases.fit(MODEL, InputTable.of(cohort(seed), "data"), 100),
                    new CheckPlan(new Options().set(CheckPlan.SEED, seed)));
            List<String> alarms = flagged(checks.table(CheckTable.SUMMARY), "statistic");
            cohorts += alarms.isEmpty() ? 0 : 1;
            residuals += (int)
                    alarms.stream().filter(name -> name.startsWith("residual")).count();
            subjects += flagged(checks.table(CheckTable.SUBJECTS), "subject").size();
        }
        System.out.println("Flagged: " + cohorts + " of 100 cohorts, " + residuals + " of 200 residual tests, "
                + subjects + " of 2,500 subjects");
        assertThat(cohorts).isLessThanOrEqualTo(26);
        assertThat(residuals).isLessThanOrEqualTo(8);
        assertThat(subjects).isLessThanOrEqualTo(42);
    }

    /** The share of zeros lies 3 sds out with 25 subjects, which one of 200 replicates often reaches; with 100 it lies 6. */
    @Test
    void aFitWithoutExcitationIsFlaggedThoughItsTotalsAgree() {
        Posterior poisson = Cases.fit(BACKGROUND + "offspring ~ none", InputTable.of(cohort(100, 1), "data"), 100);
        Table summary = checks(poisson, new CheckPlan(new Options())).table(CheckTable.SUMMARY);
        assertThat(flagged(summary, "statistic"))
                .contains("zero_share", "autocorrelation", "residual_autocorrelation")
                .doesNotContain("mean_events");
        assertThat(notes.warnings()).anyMatch(warning -> warning.contains("does not reproduce the data"));
    }

    @Test
    void aSubjectWhoseRateDropsAbruptlyHeadsTheList() {
        StringBuilder csv = new StringBuilder("id,day,count\n");
        FIT.problem().subjects().forEach(subject -> {
            Diary diary = subject.diary();
            IntStream.range(0, diary.stretches())
                    .filter(k -> Diaries.code(diary.stretch(k)) >= 0)
                    .forEach(k -> csv.append(subject.id() + "," + (int) diary.edges()[k + 1] + ","
                            + Diaries.code(diary.stretch(k)) + "\n"));
        });
        Random random = new Random(1);
        for (int day = 1; day <= 300; day++) {
            int count = 0;
            for (int part = 0; part < 50; part++) {
                count += random.nextDouble() < (day <= 150 ? 1 : 0.05) / 50 ? 1 : 0;
            }
            csv.append("abrupt," + day + "," + count + "\n");
        }
        Table subjects = checks(Cases.fit(MODEL, Cases.csv(csv.toString()), 100), new CheckPlan(new Options()))
                .table(CheckTable.SUBJECTS);
        assertThat(flagged(subjects, "subject")).startsWith("abrupt");
        assertThat(labels(subjects, "statistic")).startsWith("rate_change");
        assertThat(notes.notes().toString() + notes.warnings()).contains("abrupt (rate_change)");
    }

    @Test
    void replicatesThatExplodeAreCountedAndKept() {
        Posterior fit = Cases.fit(
                "background ~ constant(1)" + Cases.known(1, 1, 3),
                Cases.csv("id,day,count\na,1,1\nb,1,0\nb,2,0\nb,3,0\nb,4,0\nb,5,0\nb,6,1\n"),
                5);
        Checks checks = checks(fit, new CheckPlan(new Options().set(CheckPlan.SUBJECT, List.of("b"))));
        double exploded = cell(checks.table(CheckTable.SUMMARY), "statistic", "mean_events", "exploded");
        assertThat(exploded).isBetween(1.0, 199.0);
        assertThat(Band.exploded(Arrays.copyOf(numbers(checks.table(CheckTable.REPLICATES), "value"), 200)))
                .isEqualTo((int) exploded);
        double[] soFar = numbers(checks.table(CheckTable.TRAJECTORIES), "exploded");
        assertThat(soFar).isSorted().startsWith(0, 0);
        assertThat(soFar[6]).isPositive();
        assertThat(notes.warnings()).anyMatch(warning -> warning.contains("exploded in " + (int) exploded + " of 200"));
    }

    /** With μ = δ = 1 and a = ½, the mean rate is 2 − exp(−t/2). The margin is four standard errors. */
    @Test
    void untrackedEventsExciteButAreNotCounted() {
        Posterior fit =
                Cases.fit("background ~ constant(1)" + Cases.known(1, 1, 0.5), Cases.csv("id,day,count\na,10,1\n"), 5);
        double[] counts = numbers(
                checks(fit, new CheckPlan(new Options().set(CheckPlan.REPLICATES, 10_000)))
                        .table(CheckTable.COUNTS),
                "count");
        assertThat(Arrays.stream(counts).average().orElseThrow())
                .isCloseTo(2 - 2 * (Math.exp(-4.5) - Math.exp(-5)), within(0.08));
    }

    @Test
    void featuresAreThoseOfTheCounts() {
        double[] edges = TrackedBins.evenEdges(0, 8, 8);
        TrackedBins bins = TrackedBins.of(Diaries.of(edges, new int[] {0, 0, 3, 1, 0, 2, 5, 0}, new double[0]), 1);
        Features features = Features.of(bins.observed(), bins, new double[] {1, 1, 1, 1, 1, 1, 1, 1});
        assertThat(List.of(features.events(), (double) features.zeros(), features.maxCount()))
                .containsExactly(11.0, 4.0, 5.0);
        // acf(c(0, 0, 3, 1, 0, 2, 5, 0))$acf[2]
        assertThat(features.autocorrelation()).isCloseTo(-0.1681937173, within(1e-9));
        // s <- function(v) sum(cumsum(v - mean(v))^2)
        // max(sapply(1:7, \(k) abs(sum(x[1:k] - mean(x))) / sqrt(0.25 + (s(x[1:k]) + s(x[-(1:k)])) / 8)))
        assertThat(features.rateChange()).isCloseTo(2.37170824513, within(1e-9));
    }

    @Test
    void fitsGoSideBySideOnTheFirstOnesCorners() {
        Posterior other = Cases.fit(BACKGROUND + "offspring ~ none", InputTable.of(DIARY, "data"), 5);
        Table table = Checks.of(
                        new TreeMap<>(Map.of("a", FIT, "b", other)),
                        new CheckPlan(new Options()),
                        Monitor.SILENT,
                        notes)
                .table(CheckTable.TRAJECTORIES);
        List<String> ids = labels(table, "subject");
        assertThat(ids.subList(0, ids.size() / 2)).isEqualTo(ids.subList(ids.size() / 2, ids.size()));
        assertThat(labels(table, "corner").stream().distinct())
                .containsExactly(
                        "high background, high offspring",
                        "high background, low offspring",
                        "low background, high offspring",
                        "low background, low offspring");
        int place = SimulationPlan.find(List.of(ids.get(ids.size() - 1)), FIT.problem())[0];
        assertThat(numbers(table, "observed"))
                .endsWith(FIT.problem().subjects().get(place).diary().events());
    }

    @Test
    void everyTableOfExactTimesIsTheSameOnAnyNumberOfThreads() {
        String model = "observed ~ intervals(event, start = a, stop = b, subject = id)\n" + MODEL;
        Table data = Cases.simulate(
                model,
                TRUTH,
                new CohortPlan(new Options()
                        .set(CohortPlan.SIZE, 6)
                        .set(CohortPlan.FOLLOW_UP, 80)
                        .set(CohortPlan.MISSING, 0.3)),
                2);
        Posterior fit = Cases.fit(model, InputTable.of(data, "data"), 20);
        Checks one = checks(
                fit, new CheckPlan(new Options().set(CheckPlan.REPLICATES, 20).set(CheckPlan.THREADS, 1)));
        Checks three = checks(
                fit, new CheckPlan(new Options().set(CheckPlan.REPLICATES, 20).set(CheckPlan.THREADS, 3)));
        for (CheckTable table : CheckTable.values()) {
            assertThat(ArrowFiles.toBytes(one.table(table))).isEqualTo(ArrowFiles.toBytes(three.table(table)));
        }
        Table quantiles = one.table(CheckTable.QQ);
        // The least of n unit exponentials is exponential with rate n.
        assertThat(numbers(quantiles, "upper")[0]).isCloseTo(-Math.log(0.025) / quantiles.rowCount(), within(1e-9));
        assertThat(numbers(quantiles, "residual")).isSorted();
    }

    @Test
    void anUnknownSubjectIsRefused() {
        assertThatThrownBy(() -> checks(FIT, new CheckPlan(new Options().set(CheckPlan.SUBJECT, List.of("nobody")))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no subject 'nobody'");
    }
}
