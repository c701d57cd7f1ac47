package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mixhawkes.prediction.Cases.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.process.Levels;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.Simulation;

/** Commands on a subject who has had no events for 40 days, and then 5 a day for 20, but for two untracked days. */
class WanderingCommandsTest {
    private static final String DIARY = IntStream.rangeClosed(1, 60)
            .mapToObj(day -> "a," + day + "," + (day == 50 || day == 51 ? "" : day > 40 ? 5 : 0))
            .collect(Collectors.joining("\n", "id,day,count\n", "\n"));
    private static final Posterior FIT = Cases.fit("""
            background ~ constant(1) + spells(cell = 2)
            prior var_spells ~ fixed(2)
            prior spell_length ~ fixed(20)
            prior creep_rate ~ fixed(1e-12)""" + Cases.known(50, 1, 1e-9), Cases.csv(DIARY), 200);

    private static final double LEVEL = Levels.values(2)[7];

    private final Notes notes = new Notes();

    private double[] forecast(Options plan, String column) {
        plan.set(ForecastPlan.HORIZON, 6.0).set(ForecastPlan.STEP, 2.0);
        return numbers(Forecasts.table(FIT, new ForecastPlan(plan, notes), Monitor.SILENT, notes), column);
    }

    private static TableSource source(String text) {
        return (name, reading, told) -> Cases.csv(text);
    }

    /** 8.0152 is from a forward pass over the ten levels in R. The standard error of 400 draws is about 0.05. */
    @Test
    void aForecastFallsFromThePresentLevelToTheMean() {

        for (Options plan : List.of(new Options(), new Options().set(TableOptions.DATA, source(DIARY)))) {
            double[] means = forecast(plan, "mean");
            assertThat(means[0]).isCloseTo(8.0152, within(0.25));
            assertThat((means[2] - 2) / (means[0] - 2)).isCloseTo(Math.exp(-0.2), within(1e-6));
            assertThat(forecast(plan, "median")[0]).isBetween(7.0, 11.0);
        }
    }

    /** The standard error of the mean is 2·√(2/4000) = 0.045. A Poisson count of mean 2 has an upper limit of 5. */
    @Test
    void aNewSubjectStartsAtAnyLevel() {
        Options plan = new Options().set(TableOptions.SUBJECTS, source("id\nnew\n"));
        assertThat(forecast(plan, "mean")[0]).isCloseTo(2, within(0.2));
        assertThat(forecast(plan, "upper")[0]).isGreaterThan(8);
    }

    /** A day's count has mean 1 and variance 1 + 1.9, whatever the diary's own spells were. */
    @Test
    void replicatesHaveSpellsOfTheirOwn() {
        Table checked = Checks.of(
                        Map.of("fit", FIT),
                        new CheckPlan(new Options().set(CheckPlan.REPLICATES, 1_000)),
                        Monitor.SILENT,
                        notes)
                .table(CheckTable.COUNTS);
        for (Table table : List.of(checked, Simulation.fromFit(FIT, 1_000, 1))) {
            double[] counts = Arrays.stream(numbers(table, "count"))
                    .filter(Double::isFinite)
                    .toArray();
            assertThat(StatUtils.mean(counts)).isCloseTo(1, within(0.15));
            assertThat(StatUtils.variance(counts)).isCloseTo(2.9, within(1.0));
        }
    }

    @Test
    void aGapIsFilledAtTheLevelAroundIt() {
        assertThat(numbers(Origins.of(FIT, 1, Monitor.SILENT, notes).subjects(), "untracked_events")[0])
                .isCloseTo(2 * LEVEL, within(0.7));
    }
}
