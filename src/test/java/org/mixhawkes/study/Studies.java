package org.mixhawkes.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

/** A study that takes milliseconds, and ways to read its tables. */
final class Studies {
    static final String POISSON = """
            replicates ~ 3
            scenarios  ~ grid(size = c(10, 20))
            background ~ constant(arm)
            offspring  ~ none
            truth      ~ values(background_Intercept = 0, background_armdrug = -0.2)
            subjects   ~ size
            covariates ~ independent(arm = arms(placebo = 1, drug = 1))
            follow_up  ~ 10
            sampling   ~ tuned(chains = 1, warmup = 10, draws = 40, max_rhat = 2, min_ess = 2)
            """;

    private Studies() {}

    static Study parse(String text) {
        return Study.parse(text, "s.study");
    }

    static Performance run(Study study, Notes notes) {
        return new Ledger(study, notes)
                .complete(Runner.threads(1), Monitor.SILENT)
                .performance();
    }

    static Table summary(String text) {
        return run(parse(text), new Notes()).summary(PointEstimate.MEAN);
    }

    static double[] numbers(Table table, String name) {
        return table.column(name) instanceof Column.Integers whole
                ? Arrays.stream(whole.values()).asDoubleStream().toArray()
                : ((Column.Numbers) table.column(name)).values();
    }

    static List<String> labels(Table table, String name) {
        Column.Labels labels = (Column.Labels) table.column(name);
        return IntStream.of(labels.codes()).mapToObj(labels.levels()::get).toList();
    }

    /** In the first row of that variable. */
    static double figure(Table table, String variable, String name) {
        return numbers(table, name)[labels(table, "variable").indexOf(variable)];
    }
}
