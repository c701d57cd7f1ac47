package org.mixhawkes.posterior;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.SubjectRates;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

/** Fits of diaries that follow none of the fitted models. */
class RecoveryTest {
    private static final String PLAIN = "background ~ weibull(1) + re(gamma)";
    private static final String WANDERING = PLAIN + " + spells() + noise()";

    private static Posterior fit(String model, String csv, int chains, OptionalInt draws) {
        InputTable table = TableFiles.read(
                new ByteArrayInputStream(csv.getBytes(StandardCharsets.UTF_8)),
                "diary",
                ReadOptions.DEFAULT,
                new Notes());
        BoundModel bound = BoundModel.bind(Model.parse(model, "model"), table, Optional.empty(), new Notes());
        Settings settings = new Settings(Sampler.TUNED, chains, Sampler.TUNED.defaultWarmup(), draws, 1, 1);
        return Sampling.finish(Run.unstarted(bound, settings, "test", List.of()), 2, Monitor.SILENT, Checkpoints.NONE);
    }

    private static SortedDraws ratio(Posterior fit) {
        return fit.variable(Variables.BRANCHING_RATIO).sample();
    }

    private static List<String> probe(Posterior fit) {
        return Probe.of(fit, 2, Monitor.SILENT).run().warnings();
    }

    /** The plain model is the planted bug here: it must fail where the wandering one passes. The gap is 10 sds. */
    @Test
    void spellsAreNotTakenForClusters() {
        String diary = RoughDiaries.SPELLS.csv(0, 40, 240, 1);
        Posterior plain = fit(PLAIN, diary, 1, OptionalInt.of(100));
        assertThat(ratio(plain).median()).isGreaterThan(0.35);
        assertThat(probe(plain))
                .singleElement()
                .asString()
                .contains("`+ spells() + noise()`")
                .matches(Probe::gave);

        Posterior wandering = fit(WANDERING, diary, 1, OptionalInt.of(150));
        assertThat(ratio(wandering).median()).isLessThan(0.1);
        assertThat(SummaryText.of(new Estimates(wandering, Interval.DEFAULT), ""))
                .contains("no evidence of clustering")
                .doesNotContain("mean_lag");
        assertThat(wandering.unconverged())
                .isNotEmpty()
                .noneMatch(variable -> Variables.OF_THE_LAG.contains(variable.name()));
    }

    /** The probe's false alarms are measured below: under 2 in 100. */
    @Test
    void theProbeLeavesRealClustersAlone() {
        Posterior plain = fit(PLAIN, RoughDiaries.STEADY.csv(0.4, 40, 240, 1), 1, OptionalInt.of(100));
        assertThat(probe(plain)).isEmpty();
        assertThat(plain.lacksClustering()).isFalse();
    }

    @Test
    void cyclesAreNoticedAndTheirPeriodsFound() {
        assertThat(probe(fit(PLAIN + " + spells()", RoughDiaries.CYCLES.csv(0.3, 100, 360, 1), 1, OptionalInt.of(4))))
                .singleElement()
                .asString()
                .contains("`+ rhythm()`");

        StringBuilder diary = new StringBuilder("id,day,count\n");
        for (int day = 1; day <= 200; day++) {
            diary.append("cyclic," + day + "," + Math.round(2 + 2 * Math.cos(2 * Math.PI * day / 17)) + "\nflat," + day
                    + ",2\n");
        }
        Posterior fit =
                fit("background ~ constant(1) + rhythm()\noffspring ~ none", diary.toString(), 1, OptionalInt.of(200));
        double[] periods = ((Column.Numbers)
                        new SubjectRates(fit).summaryTable(Interval.DEFAULT).column("rhythm_period"))
                .values();
        assertThat(periods[0]).isBetween(16.8, 17.2);
        assertThat(periods[1]).isNaN();
    }

    /** Prints the rows of the manual's table, from default fits. Cycles need rhythm(), which the probe says. */
    @Tag("long")
    @ParameterizedTest
    @EnumSource(names = "CYCLES", mode = EnumSource.Mode.EXCLUDE)
    void defaultFitsRecoverTheRatio(RoughDiaries kind) {
        StringBuilder row = new StringBuilder("| " + kind.name().toLowerCase(Locale.ROOT));
        for (double truth : new double[] {0, 0.3}) {
            String diary = kind.csv(truth, 100, 360, 1);
            Posterior plain = fit(PLAIN, diary, 4, OptionalInt.empty());
            Posterior wandering = fit(WANDERING, diary, 4, OptionalInt.empty());
            Interval.Bounds bounds = Interval.DEFAULT.of(ratio(wandering));
            row.append(String.format(
                    Locale.ROOT,
                    " | %.2f | %.2f (%.2f to %.2f)",
                    ratio(plain).median(),
                    ratio(wandering).median(),
                    bounds.lower(),
                    bounds.upper()));
            assertThat(plain.unconverged()).isEmpty();
            assertThat(wandering.unconverged()).isEmpty();
            assertThat(Math.abs(ratio(wandering).median() - truth)).isLessThan(0.1);
        }
        System.out.println(row + " |");
    }

    @Tag("long")
    @Test
    void theProbeSeldomRaisesAFalseAlarm() {
        long alarms = IntStream.range(0, 100)
                .filter(seed -> !probe(fit(
                                PLAIN,
                                RoughDiaries.STEADY.csv(0.1 + 0.006 * seed, 60, 240, seed),
                                1,
                                OptionalInt.of(150)))
                        .isEmpty())
                .count();
        System.out.println(alarms + " false alarms in 100 cohorts");
        assertThat(alarms).isLessThanOrEqualTo(2);
    }
}
