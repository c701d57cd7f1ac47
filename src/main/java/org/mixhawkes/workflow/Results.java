package org.mixhawkes.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.SubjectRates;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;

/** The tables and texts of a fit, as every front end gives them. Chains and draws count from 1 here. */
public final class Results {
    private Results() {}

    public static Table summary(Posterior posterior, Interval interval) {
        return Estimate.table(new Estimates(posterior, interval).variables());
    }

    /** Rate ratios, and clustering by pattern of offspring factors, in the columns of {@link #summary}. */
    public static Table ratios(Posterior posterior, Interval interval) {
        return Estimate.table(new Estimates(posterior, interval).ratios());
    }

    public static Table subjects(Posterior posterior, Interval interval) {
        return new SubjectRates(posterior).summaryTable(interval);
    }

    public static Table draws(Posterior posterior) {
        int length = posterior.drawsPerChain();
        int[] chain = new int[posterior.chains() * length];
        int[] draw = new int[chain.length];
        Arrays.setAll(chain, row -> row / length + 1);
        Arrays.setAll(draw, row -> row % length + 1);
        List<Column> columns =
                new ArrayList<>(List.of(new Column.Integers("chain", chain), new Column.Integers("draw", draw)));
        for (VariableDraws variable : posterior.variables()) {
            double[] values = Arrays.stream(variable.draws())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            columns.add(new Column.Numbers(variable.name(), values));
        }
        return new Table(columns);
    }

    public static Table subjectDraws(Posterior posterior) {
        return new SubjectRates(posterior).drawsTable();
    }

    public static String text(Posterior posterior, Interval interval) {
        return SummaryText.of(new Estimates(posterior, interval));
    }

    /** Adds the fit's warnings, those about its data included. */
    public static void warn(Posterior posterior, Notes notes) {
        Warnings.of(posterior, notes);
    }

    public static boolean converged(Posterior posterior) {
        return posterior.unconverged().isEmpty();
    }
}
