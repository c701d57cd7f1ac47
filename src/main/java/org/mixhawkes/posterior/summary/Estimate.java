package org.mixhawkes.posterior.summary;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/** One row of a summary. */
public record Estimate(VariableDraws variable, SortedDraws sample, Interval.Bounds bounds, Diagnostics diagnostics) {
    public static Estimate of(VariableDraws variable, Diagnostics diagnostics, Interval interval) {
        SortedDraws sample = variable.sample();
        return new Estimate(variable, sample, interval.of(sample), diagnostics);
    }

    public String name() {
        return variable.name();
    }

    public double mean() {
        return variable.fixed() ? sample.median() : sample.mean();
    }

    public double sd() {
        return variable.fixed() ? 0 : sample.sd();
    }

    public double mcse() {
        return variable.fixed() ? 0 : sample.sd() / Math.sqrt(Diagnostics.essOfMean(variable.draws()));
    }

    public static Table table(List<Estimate> rows) {
        return Table.of(
                Column.Labels.of("variable", rows.stream().map(Estimate::name).toList()),
                column("mean", rows, Estimate::mean),
                column("median", rows, row -> row.sample.median()),
                column("sd", rows, Estimate::sd),
                column("lower", rows, row -> row.bounds.lower()),
                column("upper", rows, row -> row.bounds.upper()),
                column("rhat", rows, row -> row.diagnostics.rhat()),
                column("ess_bulk", rows, row -> row.diagnostics.essBulk()),
                column("ess_tail", rows, row -> row.diagnostics.essTail()),
                column("mcse_mean", rows, Estimate::mcse));
    }

    private static Column column(String name, List<Estimate> rows, ToDoubleFunction<Estimate> value) {
        return new Column.Numbers(name, rows.stream().mapToDouble(value).toArray());
    }
}
