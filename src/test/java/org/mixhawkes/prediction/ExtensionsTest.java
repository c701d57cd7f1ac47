package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mixhawkes.prediction.Cases.cell;
import static org.mixhawkes.prediction.Cases.labels;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.mixhawkes.RealData;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.Results;

/** Time-varying covariates, piecewise backgrounds, max_ratio and the untracked factor, from text to estimates. */
class ExtensionsTest {
    private static final String PRIORS =
            "\nprior coef(background) ~ normal(0, 3); prior coef(offspring) ~ normal(-1, 1)";
    private static final String PLAIN = "background ~ constant(1) + re(gamma)" + PRIORS;
    private static final InputTable COHORT = InputTable.of(
            Cases.simulate(
                    PLAIN,
                    "decay=0.8,var_background=0.4,var_offspring=0.02,background_Intercept=-1.2,offspring_Intercept=-1.2",
                    new CohortPlan(new Options()
                            .set(CohortPlan.SIZE, 12)
                            .set(CohortPlan.FOLLOW_UP, 60)
                            .set(CohortPlan.MISSING, 0.25)),
                    1),
            "data");
    private static final Posterior PLAIN_FIT = Cases.fit(PLAIN, COHORT, 1_000);

    private static Table summary(Posterior fit) {
        return Results.summary(fit, Interval.DEFAULT);
    }

    private static double of(Table summary, String variable, String column) {
        return cell(summary, "variable", variable, column);
    }

    /** examples/treatment.R made the data. Each margin of 3.5 sd gives a false alarm one time in 2,000. */
    @Test
    void aDrugThatHalvesTheBackgroundIsRecoveredFromGappyDiaries() {
        Table summary = summary(Cases.fit(
                "background ~ constant(drug) + re(gamma); offspring ~ exponential(1)",
                Cases.file(Path.of("examples/treatment.csv")),
                150));
        double sd = of(summary, "background_drug", "sd");
        assertThat(sd).isLessThan(0.11);
        assertThat(of(summary, "background_drug", "mean")).isCloseTo(Math.log(0.5), within(3.5 * sd));
        assertThat(of(summary, "branching_ratio", "mean"))
                .isCloseTo(0.4, within(3.5 * of(summary, "branching_ratio", "sd")));
    }

    /** drug.R, beside the data, has the call of glm. */
    @Test
    void withoutExcitationTheEstimatesAreThoseOfGlm() {
        Table summary = summary(Cases.fit(
                "background ~ piecewise(drug + offset(log(hours)), breaks = c(20)); offspring ~ none",
                Cases.file(Path.of("src/test/resources/org/mixhawkes/prediction/drug.csv")),
                800));
        agreesWithGlm(summary, "background_Intercept", -3.210188, 0.0633075);
        agreesWithGlm(summary, "background_drug", -0.572874, 0.1002803);
        agreesWithGlm(summary, "background_piece2", 0.259472, 0.1015534);
    }

    @Test
    void gammaGlobulinFitsWithItsTreatmentAndItsHours() {
        InputTable diary = Cases.file(RealData.file("gamma-globulin.csv"));
        String model =
                "observed ~ counts(count, time = day); background ~ constant(treatment + offset(log(hours_observed)));";
        // glm(count ~ treatment + offset(log(hours_observed)), poisson, d)
        Table poisson = summary(Cases.fit(model + "offspring ~ none", diary, 500));
        agreesWithGlm(poisson, "background_Intercept", 1.577083, 0.0290374);
        agreesWithGlm(poisson, "background_treatmentYes", -1.739949, 0.04471212);
        Table excited = summary(Cases.fit(model, diary, 100));
        assertThat(of(excited, "background_treatmentYes", "upper")).isNegative();
        assertThat(of(excited, "background_treatmentYes", "sd")).isGreaterThan(2 * 0.04471212);
    }

    private static void agreesWithGlm(Table summary, String variable, double estimate, double error) {
        assertThat(of(summary, variable, "mean"))
                .isCloseTo(estimate, within(0.1 * error + 4 * of(summary, variable, "mcse_mean")));
        assertThat(of(summary, variable, "sd")).isCloseTo(error, withinPercentage(15));
    }

    @Test
    void aCovariateThatVariesWithNoEffectGivesThePlainModel() {
        String model = "background ~ constant(odd) + re(gamma); offspring ~ exponential(odd) + re(gamma)" + PRIORS
                + "\nprior coef(background, odd) ~ fixed(0); prior coef(offspring, odd) ~ fixed(0)";
        StringBuilder csv = new StringBuilder("id,day,count,odd\n");
        PLAIN_FIT.problem().subjects().forEach(subject -> {
            Diary diary = subject.diary();
            for (int k = 0; k < diary.stretches(); k++) {
                int day = (int) diary.edges()[k + 1];
                int count = Diaries.code(diary.stretch(k));
                csv.append(count < 0 ? "" : subject.id() + "," + day + "," + count + "," + day / 7 % 2 + "\n");
            }
        });
        isPlain(summary(Cases.fit(model, Cases.csv(csv.toString()), 1_000)));
    }

    @Test
    void equalPiecesGiveThePlainModel() {
        String model = PLAIN.replace("constant(1)", "piecewise(1, breaks = c(30))")
                + "\nprior coef(background, piece2) ~ fixed(0)";
        isPlain(summary(Cases.fit(model, COHORT, 1_000)));
    }

    @Test
    void aDistantBoundGivesThePlainModel() {
        isPlain(summary(
                Cases.fit(PLAIN + "\noffspring ~ exponential(1) + re(gamma, max_ratio = 1000)", COHORT, 1_000)));
    }

    @Test
    void anUntrackedFactorNextToOneGivesThePlainModel() {
        isPlain(Sensitivity.table(
                PLAIN_FIT, new Options().set(Sensitivity.FACTORS, 1 + 1e-9), Monitor.SILENT, new Notes()));
    }

    /** Five means, each within four Monte Carlo errors, give a false alarm about one time in 3,000. */
    private static void isPlain(Table summary) {
        Table plain = summary(PLAIN_FIT);
        for (String variable : labels(plain, "variable")) {
            if (!variable.matches("mean_lag|branching_ratio|cluster_size")) {
                double error = Math.hypot(of(plain, variable, "mcse_mean"), of(summary, variable, "mcse_mean"));
                assertThat(of(summary, variable, "mean"))
                        .as(variable)
                        .isCloseTo(of(plain, variable, "mean"), within(4 * error));
            }
        }
    }
}
