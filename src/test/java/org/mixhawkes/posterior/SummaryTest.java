package org.mixhawkes.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.SubjectRates;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;

/** Summaries and warnings of made-up draws. With 4,000 of them, each tolerance is at least four standard errors. */
class SummaryTest {
    private static final String FULL =
            "background ~ weibull(arm) + re(gamma); offspring ~ exponential(arm) + re(gamma)";

    @Test
    void aSoundFitHasNoWarning() {
        Posterior posterior = posterior(FULL, Toy.DIARY, Map.of());
        assertThat(warnings(posterior)).isEmpty();
        assertThat(text(posterior)).contains("Converged", "95% HDI", "seed 1", "mean lag, in ");
    }

    @Test
    void derivedVariablesFollowFromEachDraw() {
        Estimates estimates = new Estimates(posterior(FULL, Toy.DIARY, Map.of()), Interval.DEFAULT);
        assertThat(estimates.of("mean_lag").mean()).isCloseTo(2, within(1e-3));
        assertThat(estimates.of("branching_ratio").mean()).isCloseTo(0.4, within(1e-3));
        assertThat(estimates.of("cluster_size").mean()).isCloseTo(1 / 0.6, within(1e-3));
        assertThat(estimates.patterns()).hasSize(2);
        Estimates.Clustering placebo = estimates.patterns().get(1);
        assertThat(placebo.ratio().name()).contains("placebo");
        assertThat(placebo.ratio().mean()).isCloseTo(0.4 * Math.exp(0.3), within(1e-3));
        assertThat(placebo.size().mean()).isCloseTo(1 / (1 - 0.4 * Math.exp(0.3)), within(1e-2));
    }

    @Test
    void aRateRatioIsSummarisedOnItsOwnScale() {
        Posterior posterior = posterior(FULL, Toy.DIARY, Map.of("background_armplacebo", z -> z));
        Estimate ratio = new Estimates(posterior, Interval.DEFAULT)
                .rateRatios(Part.BACKGROUND)
                .get(1);
        // The standard lognormal has mean exp(1/2) and the HDI (0.026, 5.19), not exp(±1.96) = (0.14, 7.10).
        assertThat(ratio.mean()).isCloseTo(Math.exp(0.5), within(0.15));
        assertThat(ratio.bounds().upper()).isCloseTo(5.19, within(0.8));
        assertThat(ratio.bounds().lower()).isLessThan(0.1);
    }

    @Test
    void subjectsHaveTheirOwnRates() {
        SubjectRates rates = new SubjectRates(posterior(FULL, Toy.DIARY, Map.of()));
        Table summary = rates.summaryTable(Interval.DEFAULT);
        double placebo = Math.exp(0.3);
        assertThat(numbers(summary, "background_rate"))
                .containsExactly(
                        new double[] {2 * placebo, 2 * placebo * placebo, 2 * placebo * placebo}, within(0.02));
        assertThat(numbers(summary, "jump_size"))
                .containsExactly(new double[] {0.1, 0.1 * placebo, 0.1 * placebo}, within(1e-3));
        assertThat(numbers(summary, "branching_ratio")[0]).isCloseTo(0.2, within(1e-3));
        assertThat(numbers(summary, "excitation")).containsOnly(0.25);
        assertThat(numbers(summary, "tracked_time")).containsExactly(3, 2, 2);
        assertThat(((Column.Integers) rates.drawsTable().column("draw")).values())
                .containsExactly(1, 1, 1, 1001, 1001, 1001, 1, 1, 1, 1001, 1001, 1001);
    }

    @Test
    void aFixedParameterIsAConstantThatBlocksNothing() {
        Posterior posterior = posterior(FULL + "; prior decay ~ fixed(0.5)", Toy.DIARY, Map.of("decay", z -> 0.5));
        assertThat(warnings(posterior)).isEmpty();
        assertThat(text(posterior))
                .containsPattern("mean_lag +2.000 +2.000 +fixed")
                .doesNotContain("NaN");
        assertThat(new Estimates(posterior, Interval.DEFAULT).of("decay").mcse())
                .isZero();
    }

    @Test
    void aStuckParameterIsNotConverged() {
        Posterior posterior = posterior(FULL, Toy.DIARY, Map.of("shape", z -> 0.5));
        assertThat(warnings(posterior)).singleElement().asString().contains("not converged", "shape");
        assertThat(text(posterior)).contains("NOT CONVERGED");
    }

    @Test
    void massOnExplosionGivesAnInfiniteClusterAndItsProbability() {
        Posterior posterior = posterior(
                "background ~ weibull(1)", Toy.DIARY, Map.of("offspring_Intercept", z -> Math.log(0.5) + (z - 1) / 5));
        // P(Z > 1) = 0.159.
        assertThat(warnings(posterior)).singleElement().asString().containsPattern("1 or more is 0\\.1[3-8] ");
        assertThat(text(posterior))
                .containsPattern("cluster_size +[0-9.]+ +[0-9.]+ +Inf ")
                .doesNotContain("NaN");
    }

    @Test
    void aLagShorterThanABinIsFlagged() {
        assertThat(warnings(posterior(FULL, Toy.DIARY, Map.of("decay", z -> 4 + 0.01 * z))))
                .singleElement()
                .asString()
                .contains("shorter than a bin");
    }

    @Test
    void aGroupWithNoEventsIsFlaggedEvenIfItIsTheReference() {
        String model = "background ~ weibull(arm); offspring ~ none";
        assertThat(warnings(posterior(model, Toy.DIARY + "d,1,0,sham,20\n", Map.of())))
                .singleElement()
                .asString()
                .contains("Only the prior holds background_armsham,");
        assertThat(warnings(posterior(model, Toy.DIARY + "d,1,0,control,20\n", Map.of())))
                .singleElement()
                .asString()
                .contains("background_Intercept", "background_armdrug", "background_armplacebo");
    }

    @Test
    void aPosteriorAsWideAsItsPriorIsFlagged() {
        String model = FULL + "; prior coef(background, armplacebo) ~ normal(0, 0.1)";
        assertThat(warnings(posterior(model, Toy.DIARY, Map.of("background_armplacebo", z -> 0.09 * z))))
                .singleElement()
                .asString()
                .contains("prior says more than the data about background_armplacebo");
        assertThat(warnings(posterior(model, Toy.DIARY, Map.of("background_armplacebo", z -> 0.05 * z))))
                .isEmpty();
    }

    @Test
    void aRandomEffectWithOneSubjectIsFlagged() {
        assertThat(warnings(posterior("background ~ weibull(1) + re(gamma)", "id,day,count\na,1,2\n", Map.of())))
                .singleElement()
                .asString()
                .contains("one subject");
    }

    @Test
    void aBranchingRatioAtAnAgeOfZeroIsFlagged() {
        assertThat(warnings(posterior(
                        "background ~ weibull(1); offspring ~ exponential(age)",
                        Toy.DIARY,
                        Map.of("offspring_age", z -> 1e-4 * z))))
                .singleElement()
                .asString()
                .contains("age = 0", "center()");
    }

    /** Unless changed, the decay is 0.5 and the jump 0.2. */
    private static Posterior posterior(String model, String diary, Map<String, DoubleUnaryOperator> changes) {
        Map<String, DoubleUnaryOperator> laws = new HashMap<>();
        laws.put("decay", z -> 0.5 + 0.001 * z);
        laws.put("offspring_Intercept", z -> Math.log(0.2) + 0.001 * z);
        laws.putAll(changes);
        return Toy.posterior(Toy.bind(model, diary), laws);
    }

    private static List<String> warnings(Posterior posterior) {
        Notes notes = new Notes();
        Warnings.of(posterior, notes);
        return notes.warnings();
    }

    private static String text(Posterior posterior) {
        return SummaryText.of(new Estimates(posterior, Interval.DEFAULT), "");
    }

    private static double[] numbers(Table table, String column) {
        return ((Column.Numbers) table.column(column)).values();
    }
}
