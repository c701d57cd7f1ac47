package org.mixhawkes.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.posterior.Convergence;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.report.cohort.SmoothedRate;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.report.picture.ResultRows;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** The sections of a report that say how far its fits can be trusted: comparison, checks and convergence. */
final class Appraisal {
    private static final int WORST_SUBJECTS = 5;

    private final Draft draft;
    private final Page page;
    private final Gallery gallery;
    private final Map<String, Posterior> fits;
    private final ReportPlan plan;
    private final Notes notes;
    private final @Nullable Checks checks;
    private final @Nullable Table checkSummary;

    Appraisal(Draft draft, Gallery gallery, ReportPlan plan, Notes notes) {
        this.draft = draft;
        this.gallery = gallery;
        this.plan = plan;
        this.notes = notes;
        page = draft.page();
        fits = gallery.fits();
        checks = plan.without().contains(ReportPlan.SlowPart.CHECKS) ? null : gallery.checks();
        checkSummary = Optional.ofNullable(checks)
                .flatMap(all -> draft.attempt("The checks", gallery::checkSummary))
                .orElse(null);
    }

    /** One fit's rows of the summary of checks, if they were made. */
    Optional<ResultRows> checksOf(String fit) {
        return Optional.ofNullable(checkSummary)
                .map(table -> ResultRows.of(table).where("fit", fit));
    }

    void comparison() {
        if (fits.size() == 1) {
            return;
        }
        page.section("Comparison");
        if (plan.without().contains(ReportPlan.SlowPart.COMPARISON)) {
            page.paragraph("The comparison was left out on request.");
            return;
        }
        Notes own = new Notes(notes.caller());
        Optional<Table> table = draft.attempt(
                "The comparison",
                () -> Comparison.of(fits, plan.checks().threadCount(), draft.monitor(), own)
                        .table());
        own.notes().forEach(notes::note);
        own.warnings().forEach(notes::warn);
        table.map(ResultRows::of).ifPresent(rows -> {
            if (gallery.data().problem().subjects().size() < SmoothedRate.COHORT) {
                page.paragraph("Fits are scored by how well they predict a subject who is left out. With "
                        + Words.count(gallery.data().problem().subjects().size(), "subject")
                        + " that cannot rank them reliably. ");
            } else {
                page.paragraph(Verdicts.comparison(rows));
            }
            own.warnings().stream()
                    .map(warning -> draft.discreet(warning, "compare"))
                    .distinct()
                    .forEach(page::warning);
            ReportTables.comparison(page, rows);
            page.aside("LOO elpd is the log probability of each subject's data when that subject is left out, summed:"
                    + " higher is better. For WAIC, DIC and −LPML, lower is better.");
        });
        draft.failure("The comparison").ifPresent(page::warning);
    }

    void checks() {
        page.section("Checks");
        if (checks == null) {
            page.paragraph(
                    "The checks were left out on request, so nothing here says whether the model suits the data.");
            return;
        }
        if (checkSummary == null) {
            page.warning(draft.failure("The checks").orElseThrow());
            return;
        }
        int replicates = plan.checks().replicateCount();
        page.paragraph("The diaries were simulated " + Words.count(replicates, "time") + " from the fit, with the same"
                + " tracked time, and compared with the real ones. Passing shows only that these features are"
                + " reproduced." + (replicates < 200 ? " With so few replicates, most checks cannot be flagged." : ""));
        ResultRows subjects = ResultRows.of(gallery.names().in(checks.table(CheckTable.SUBJECTS)));
        for (String name : fits.keySet()) {
            draft.fitHeading(name);
            ResultRows summary = ResultRows.of(checkSummary).where("fit", name);
            Verdicts.misfit(summary)
                    .ifPresentOrElse(page::warning, () -> page.paragraph(Verdicts.unflagged(summary, replicates)));
            Verdicts.explosions(summary, replicates)
                    .ifPresent(summary.most("exploded") > 0.025 * replicates ? page::warning : page::paragraph);
            ReportTables.checks(page, summary);
            ResultRows own = subjects.where("fit", name);
            if (own.size() > 1) {
                page.paragraph(Verdicts.subjects(own));
                ReportTables.subjects(
                        page,
                        new ResultRows(
                                own.source(),
                                Arrays.stream(own.rows()).limit(WORST_SUBJECTS).toArray()));
            }
        }
        draft.figure("The features of replicates", gallery, PictureKind.STATISTICS);
        if (gallery.data().problem().subjects().size() > 1) {
            draft.figure("The means of replicates", gallery, PictureKind.GROUPS);
        }
        draft.figure("The trajectories", gallery, PictureKind.TRAJECTORIES);
        draft.figure("The residuals", gallery, PictureKind.RESIDUALS);
    }

    void convergence() {
        page.section("Convergence");
        fits.forEach((name, fit) -> {
            draft.fitHeading(name);
            String rule = "R-hat at most " + Convergence.MAX_RHAT + ", and effective sample sizes (ESS) of at least "
                    + Convergence.MIN_ESS;
            if (fit.unconverged().isEmpty()) {
                page.paragraph(
                        fit.chains() == 1
                                ? "The halves of the one chain agree: " + rule + ". " + Convergence.ONE_CHAIN
                                : "The chains meet the rule for convergence: " + rule + ".");
            } else {
                page.warning("The chains do not meet the rule for convergence: " + rule
                        + ". Do not report these estimates.");
            }
            ReportTables.diagnostics(page, fit);
            draft.figure("The traces", gallery.only(List.of(name)), PictureKind.TRACE);
            if (fit.chains() > 1) {
                draft.figure("The rank plots", gallery.only(List.of(name)), PictureKind.RANK);
            }
        });
    }
}
