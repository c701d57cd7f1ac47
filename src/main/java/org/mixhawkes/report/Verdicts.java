package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mixhawkes.report.picture.Phrases;
import org.mixhawkes.report.picture.ResultRows;
import org.mixhawkes.text.Words;

/** What the checks and the comparison come to, in sentences that name no subject. */
final class Verdicts {
    /** The least lead in elpd that matters, and the least in standard errors . */
    private static final double LEAST_LEAD = 4;

    private static final double STANDARD_ERRORS = 2;

    private Verdicts() {}

    /** From one fit's rows of the summary of checks. */
    static Optional<String> misfit(ResultRows summary) {
        ResultRows flagged = summary.where("flagged", "1");
        if (flagged.size() == 0) {
            return Optional.empty();
        }
        List<String> features = flagged.distinct("statistic").stream()
                .map(name -> Phrases.statistic(name).toLowerCase(Locale.ROOT))
                .toList();
        return Optional.of("Data simulated from this fit differ from the real data (p < 0.01) in these respects: "
                + Words.list(features) + ". Its estimates may mislead, and its intervals may be too narrow.");
    }

    /** Replicates that explode widen every range, so that nothing is flagged whatever the data. */
    static String unflagged(ResultRows summary, int replicates) {
        return summary.most("exploded") > 0.025 * replicates
                ? "So many replicates exploded that the checks cannot show that the model suits the data, although none is flagged."
                : "No check of the data as a whole is flagged (p < 0.01).";
    }

    static Optional<String> explosions(ResultRows summary, int replicates) {
        List<String> counts = new ArrayList<>();
        summary.by("effects").forEach((effects, rows) -> {
            if (rows.most("exploded") > 0) {
                counts.add((int) rows.most("exploded") + " of " + Words.count(replicates, "replicate")
                        + (effects.equals("new") ? " with new random effects" : " of these subjects"));
            }
        });
        return counts.isEmpty()
                ? Optional.empty()
                : Optional.of("Events multiplied without end in " + Words.list(counts) + ", because the fit allows"
                        + " branching ratios of 1 or more. Those replicates are kept, with infinite counts, so they widen"
                        + " the expected ranges.");
    }

    static String subjects(ResultRows checks) {
        return checks.where("flagged", "1").size() + " of " + Words.count(checks.size(), "subject")
                + " are flagged (p < 0.01). Chance alone flags up to 1 in 100.";
    }

    /** From the comparison, best fit first. */
    static String comparison(ResultRows rows) {
        if (!rows.each().stream().allMatch(row -> Double.isFinite(row.number("se_diff")))) {
            return "The differences have no standard errors, so this comparison cannot say which fit predicts best.";
        }
        String best = rows.text("fit");
        List<String> close = rows.where(row -> !row.text("fit").equals(best)
                        && -row.number("elpd_diff")
                                < Math.max(
                                        LEAST_LEAD,
                                        STANDARD_ERRORS * Math.hypot(row.number("se_diff"), row.number("mcse_diff"))))
                .distinct("fit");
        return (close.isEmpty()
                        ? best + " predicts a new subject best, by more than two standard errors."
                        : best + " has the best score, but the data do not clearly set it above " + Words.list(close)
                                + ".")
                + (rows.most("high_k") > 0
                        ? " Some subjects weigh so heavily (high Pareto k) that these scores are unreliable."
                        : "");
    }
}
