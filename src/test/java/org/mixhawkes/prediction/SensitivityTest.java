package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mixhawkes.prediction.Cases.labels;
import static org.mixhawkes.prediction.Cases.numbers;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.Results;

class SensitivityTest {
    private static final int DAYS = 3_000;

    private final Notes notes = new Notes();

    private Table sensitivity(Posterior fit, double... factors) {
        Options options = new Options();
        Arrays.stream(factors).forEach(factor -> options.add(Sensitivity.FACTORS, factor));
        return Sensitivity.table(fit, options, Monitor.SILENT, notes);
    }

    /** Every third day is untracked, and has six times the background rate of 0.1. */
    private static String diary() {
        StringBuilder design = new StringBuilder("id,day,count,factor\n");
        for (int day = 1; day <= DAYS; day++) {
            design.append("a," + day + ",0," + (day % 3 == 1 ? 6 : 1) + "\n");
        }
        Subject subject = Cases.bind("background ~ constant(offset(log(factor)))", Cases.csv(design.toString()))
                .problem()
                .subjects()
                .get(0);
        Parameters truth = new Parameters(1, 1, 0, 0, new double[] {Math.log(0.1)}, new double[] {Math.log(0.5)});
        int[] counts = new int[DAYS + 1];
        for (double time : new Simulator(subject, truth, Effects.NONE)
                .events(DAYS, 100_000, new Variates(1))
                .orElseThrow()) {
            counts[(int) Math.ceil(time)]++;
        }
        StringBuilder diary = new StringBuilder("id,day,count\n");
        for (int day = 1; day <= DAYS; day++) {
            diary.append(day % 3 == 1 ? "" : "a," + day + "," + counts[day] + "\n");
        }
        return diary.toString();
    }

    @Test
    void theRightFactorRecoversTheTrackedRateAndOneIsTheFitItself() {
        Posterior fit = Cases.fit("background ~ constant(1)", Cases.csv(diary()), 100);
        Table table = sensitivity(fit, 6, 1);
        List<String> variables = labels(table, "variable");
        double[] mean = numbers(table, "mean");
        double[] sd = numbers(table, "sd");
        int ignoring = variables.indexOf("background_Intercept");
        int allowing = variables.lastIndexOf("background_Intercept");
        assertThat(numbers(table, "factor")).isSorted();
        assertThat(mean).startsWith(numbers(Results.summary(fit, Interval.DEFAULT), "mean"));
        assertThat(Math.abs(mean[allowing] - Math.log(0.1))).isLessThan(3.5 * sd[allowing]);
        assertThat(mean[ignoring] - Math.log(0.1)).isGreaterThan(5 * sd[ignoring]);
        assertThat(((Column.Logicals) table.column("converged")).values()).containsOnly(0);
        assertThat(notes.warnings()).anyMatch(warning -> warning.contains("not converged at factor 1 and 6"));
    }

    @Test
    void senselessRequestsAreRefused() {
        Posterior whole = Cases.fit("background ~ constant(1)", Cases.csv("id,day,count\na,1,1\na,2,2\n"), 5);
        assertThatThrownBy(() -> sensitivity(whole, 2)).hasMessageContaining("no untracked time");
        assertThatThrownBy(() -> sensitivity(whole, 0)).hasMessageContaining("positive number");
    }
}
