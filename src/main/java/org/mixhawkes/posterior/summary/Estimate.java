package org.mixhawkes.posterior.summary;

import java.util.List;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;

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
        TableBuilder table = new TableBuilder()
                .labels("variable")
                .numbers("mean", "median", "sd", "lower", "upper", "rhat", "ess_bulk", "ess_tail", "mcse_mean");
        for (Estimate row : rows) {
            table.add(row.name())
                    .add(row.mean(), row.sample.median(), row.sd(), row.bounds.lower(), row.bounds.upper());
            table.add(row.diagnostics.rhat(), row.diagnostics.essBulk(), row.diagnostics.essTail(), row.mcse());
        }
        return table.table();
    }
}
