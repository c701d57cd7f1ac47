package org.mixhawkes.workflow;

import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.SubjectRates;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.posterior.summary.Variation;
import org.mixhawkes.prediction.effects.LeadingEffects;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;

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

    public static Table variation(Posterior posterior, Interval interval) {
        return new Variation(posterior, interval).table();
    }

    public static Table draws(Posterior posterior) {
        TableBuilder table = new TableBuilder().integers("chain", "draw");
        posterior.variables().forEach(variable -> table.numbers(variable.name()));
        for (int chain = 0; chain < posterior.chains(); chain++) {
            for (int draw = 0; draw < posterior.drawsPerChain(); draw++) {
                table.add(chain + 1, draw + 1);
                for (VariableDraws variable : posterior.variables()) {
                    table.add(variable.draws()[chain][draw]);
                }
            }
        }
        return table.table();
    }

    public static Table subjectDraws(Posterior posterior) {
        return new SubjectRates(posterior).drawsTable();
    }

    public static String text(Posterior posterior, Interval interval) {
        return SummaryText.of(
                new Estimates(posterior, interval),
                LeadingEffects.of(posterior, interval.level()).text());
    }
}
