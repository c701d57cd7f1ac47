package org.mixhawkes.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mixhawkes.study.Studies.POISSON;
import static org.mixhawkes.study.Studies.figure;
import static org.mixhawkes.study.Studies.labels;
import static org.mixhawkes.study.Studies.numbers;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.commons.math3.special.Gamma;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.text.Notes;

class PerformanceTest {
    private static final String HAWKES = """
            replicates ~ 1
            background ~ constant(1)
            offspring  ~ exponential(x) + re(gamma)
            truth ~ values(background_Intercept = -1, decay = 2, offspring_Intercept = 0, offspring_x = log(0.5),
                           var_offspring = 0.5)
            subjects    ~ 20
            covariates  ~ independent(x = bernoulli(0.5), age = normal(0, 1))
            follow_up   ~ 10
            clamp_ratio ~ 0.6
            sampling    ~ tuned(chains = 1, warmup = 10, draws = 20)
            """;

    /**
     * x <- c(0.2, 0.9, 1.1, 1.4, 3); n <- 5; mean(x); sd(x); quantile(x, c(0.025, 0.975));
     * sqrt((mean((x - mean(x))^4) - sd(x)^4 * (n - 3) / (n - 1)) / n) / (2 * sd(x))
     */
    @Test
    void measuresAgreeWithR() {
        List<Replicate.Estimate> estimates = DoubleStream.of(0.2, 0.9, 1.1, 1.4, 3)
                .mapToObj(x -> new Replicate.Estimate("background_x", 1, x, -x, x / 2, x - 0.5, x + 0.5, 1, 100))
                .toList();
        Measures measures = new Measures("background_x", estimates, PointEstimate.MEAN);
        Offset<Double> near = within(1e-6);
        assertThat(measures.bias().value()).isCloseTo(0.32, near);
        assertThat(measures.mean().error()).isCloseTo(1.037786 / Math.sqrt(5), near);
        assertThat(measures.sd().value()).isCloseTo(1.037786, near);
        assertThat(measures.sd().error()).isCloseTo(0.2489185, near);
        assertThat(measures.percentile(0.025)).isCloseTo(0.27, near);
        assertThat(measures.posteriorSd().value()).isCloseTo(0.66, near);
        assertThat(measures.coverage()).isEqualTo(new Measures.Figure(0.6, Math.sqrt(0.6 * 0.4 / 5)));
        assertThat(measures.power().value()).isEqualTo(0.8);
        assertThat(new Measures("decay", estimates, PointEstimate.MEDIAN).mean().value())
                .isCloseTo(-1.32, near);
    }

    /**
     * Two Poisson totals with means 100 and 100·exp(−0.2) give a log ratio with sd 0.149, so a Wald test has power 0.27.
     * Each limit is 4 standard errors of 200 replicates: a false alarm in about 3,000. Wrong arms, a wrong sign, or one
     * data set for all replicates each fall far outside.
     */
    @Test
    void aPoissonTrialHasItsTextbookPrecisionAndPower() {
        Table summary = Studies.summary(POISSON.replace("c(10, 20)", "20")
                .replace("replicates ~ 3", "replicates ~ 200")
                .replace("draws = 40", "draws = 400"));
        assertThat(figure(summary, "background_armdrug", "mean")).isCloseTo(-0.2, within(0.042));
        assertThat(figure(summary, "background_armdrug", "sd")).isCloseTo(0.149, within(0.03));
        assertThat(figure(summary, "background_armdrug", "coverage")).isCloseTo(0.95, within(0.062));
        assertThat(figure(summary, "background_armdrug", "power")).isCloseTo(0.27, within(0.126));
        assertThat(figure(summary, "background_armdrug", "events")).isCloseTo(9.094, within(0.19));
    }

    /** The ratio is 0.5·ω or 0.25·ω with ω ~ Gamma(2, 2). The limit is 4 standard errors of 4,000 subjects. */
    @Test
    void theShareClampedIsTheGammaTail() {
        Cohort cohort = Studies.parse(HAWKES.replace("~ 20", "~ 4000"))
                .scenarios()
                .get(0)
                .cohort();
        double expected = (Gamma.regularizedGammaQ(2, 2.4) + Gamma.regularizedGammaQ(2, 4.8)) / 2;
        assertThat(cohort.draw(1).clampedShare()).isCloseTo(expected, within(0.025));
    }

    /**
     * A clamp of 1e-9 leaves the background alone: 10·exp(−1) = 3.68 events a subject, here within 4 standard errors.
     * With no clamp there would be about twice as many.
     */
    @Test
    void theClampActsOnTheEvents() {
        Cohort cohort = Studies.parse(HAWKES.replace("~ 20", "~ 1000").replace("~ 0.6", "~ 1e-9"))
                .scenarios()
                .get(0)
                .cohort();
        assertThat(cohort.draw(1).eventsPerSubject()).isCloseTo(3.68, within(0.243));
    }

    @Test
    void derivedVariablesHaveTheirTruthAndOthersHaveNone() {
        Table summary = Studies.summary(HAWKES + "[fit wider]\nbackground ~ weibull(age)");
        assertThat(figure(summary, "mean_lag", "true")).isEqualTo(0.5);
        assertThat(figure(summary, "shape", "true")).isEqualTo(1);
        assertThat(figure(summary, "branching_ratio[x=1]", "true")).isCloseTo(0.25, within(1e-12));
        assertThat(figure(summary, "cluster_size[x=0]", "true")).isCloseTo(2, within(1e-12));
        assertThat(figure(summary, "background_age", "coverage")).isNaN();
        assertThat(figure(summary, "background_age", "power")).isNotNaN();
        assertThat(figure(summary, "decay", "power")).isNaN();
    }

    @Test
    void exactTimesAreSimulatedToo() {
        Table summary = Studies.summary(POISSON + "observed ~ times(t, end = 10, subject = patient)");
        assertThat(numbers(summary, "replicates")).containsOnly(3);
    }

    @Test
    void everyModelMeetsTheSameData() {
        Table summary = Studies.summary(POISSON.replace("draws = 40", "draws = 2000") + "[fit a]\n[fit b]");
        double[] means = numbers(summary, "mean");
        // Two chains' means of 3 fits differ by about 0.004, and those of other data by about 0.17.
        for (int row : new int[] {0, 1, 4, 5}) {
            assertThat(means[row]).isNotEqualTo(means[row + 2]).isCloseTo(means[row + 2], within(0.025));
        }
    }

    @Test
    void failedFitsAreCountedAndExplained() {
        Notes notes = new Notes();
        Performance performance =
                Studies.run(Studies.parse(POISSON.replace("Intercept = 0", "Intercept = -2 * size + 20")), notes);
        Table summary = performance.summary(PointEstimate.MEAN);
        assertThat(numbers(summary, "failed")).containsExactly(0, 0, 3);
        assertThat(numbers(summary, "replicates")).containsExactly(3, 3, 0);
        assertThat(labels(performance.fits(), "failure").subList(6, 9)).allMatch(reason -> reason.contains("event"));
        assertThat(notes.warnings()).singleElement().asString().contains("3 of 6 fits failed", "size = 20");
    }

    @Test
    void onlyWhatSamplingWaitsForIsJudged() {
        Predicate<String> passes = variable -> Chains.DEFAULT.converged(
                new Replicate.Fit("", List.of(new Replicate.Estimate(variable, 1, 1, 1, 1, 0, 2, 1, 399))));
        assertThat(passes)
                .accepts("event_ratio[arm=b vs arm=a]", "branching_ratio[arm=b]")
                .rejects("branching_ratio", "background_cut(age, c(40), right = FALSE)[40, Inf)");
    }

    @Test
    void unconvergedFitsAreCountedAndStayIn() {
        Notes notes = new Notes();
        Table strict = Studies.run(Studies.parse(POISSON.replace("min_ess = 2", "min_ess = 400")), notes)
                .summary(PointEstimate.MEAN);
        Table lax = Studies.summary(POISSON);
        assertThat(numbers(strict, "unconverged")).containsOnly(3);
        assertThat(numbers(lax, "unconverged")).containsOnly(0);
        assertThat(numbers(strict, "mean")).containsExactly(numbers(lax, "mean"));
        assertThat(notes.warnings()).singleElement().asString().contains("6 of 6 fits did not converge", "400");
    }

    @Test
    void theJavaApiGivesTheSameTable() {
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot summary = MixHawkes.study(POISSON).run().summary(allocator)) {
            assertThat(numbers(ArrowTables.read(summary, null), "mean"))
                    .containsExactly(numbers(Studies.summary(POISSON), "mean"));
        }
    }
}
