package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Convergence;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Probe;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.Variation;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.report.picture.Ratio;
import org.mixhawkes.report.picture.ResultRows;
import org.mixhawkes.report.picture.SmoothedRate;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;

/** One or more fits as a page of HTML. A part that cannot be made is replaced by the reason, and the rest is written. */
public final class Report {
    private static final int WORST_SUBJECTS = 5;

    private final Gallery gallery;
    private final Map<String, Posterior> fits;
    private final ReportPlan plan;
    private final Monitor monitor;
    private final Notes notes;
    private final Page page = new Page();
    /** Why a slow part is missing, by the part's name. */
    private final Map<String, String> failures = new LinkedHashMap<>();

    private final @Nullable Checks checks;
    private final @Nullable Table checkSummary;

    private Report(Gallery gallery, ReportPlan plan, Monitor monitor, Notes notes) {
        this.gallery = gallery;
        this.plan = plan;
        this.monitor = monitor;
        this.notes = notes;
        fits = gallery.fits();
        checks = plan.without().contains(ReportPlan.SlowPart.CHECKS) ? null : gallery.checks();
        checkSummary = Optional.ofNullable(checks)
                .flatMap(all -> attempt("The checks", gallery::checkSummary))
                .orElse(null);
    }

    public static String html(Gallery gallery, ReportPlan plan, Monitor monitor, Notes notes) {
        Report report = new Report(gallery, plan, monitor, notes);
        gallery.warn();
        report.findings();
        report.data();
        report.estimates();
        report.comparison();
        report.checks();
        report.convergence();
        report.models();
        return report.page.html(
                "Event analysis: " + Words.list(List.copyOf(report.fits.keySet())),
                "A mixed Hawkes process, by mixhawkes " + plan.version() + "."
                        + (gallery.names().hidden()
                                ? " Subject identifiers are replaced by numbers, #1 having the most events."
                                : ""));
    }

    private void findings() {
        page.section("Findings");
        fits.forEach((name, fit) -> fit.run().warnings().stream()
                .filter(Probe::gave)
                .forEach(warning -> page.warning(
                        (fits.size() > 1 ? name + ": " : "") + notes.caller().spell(warning))));
        page.paragraph(
                "The model splits events in two. Background events arise on their own. Offspring events are"
                        + " triggered by an earlier event, which raises the rate for a while. The split is the model's, and is"
                        + " not observed: any short spell of higher risk that the background does not follow also counts as triggering.");
        page.aside("Each figure is a posterior median, with its "
                + gallery.interval().words() + " in brackets. Ratios"
                + " hold the model's other terms equal, and are associations unless the design makes them causal.");
        List<List<String>> sets = dataSets();
        if (sets.size() == 1) {
            page.paragraph(Findings.data(gallery.data()));
        }
        fits.forEach((name, fit) -> {
            fitHeading(name);
            if (sets.size() > 1) {
                page.paragraph(Findings.data(fit.bound()));
            }
            warnings(fit);
            if (checkSummary != null) {
                Verdicts.misfit(ResultRows.of(checkSummary).where("fit", name)).ifPresent(page::warning);
            }
            page.list(Findings.of(new Estimates(fit, gallery.interval())));
        });
    }

    private void warnings(Posterior fit) {
        Notes own = new Notes(notes.caller());
        Warnings.of(fit, own);
        for (String warning :
                own.warnings().stream().filter(Predicate.not(Probe::gave)).toList()) {

            // Only the warnings from reading the data can name a subject.
            page.warning(fit.run().warnings().contains(warning) ? discreet(warning, "check") : warning);
        }
    }

    private void data() {
        page.section("Data");
        List<List<String>> sets = dataSets();
        for (List<String> set : sets) {
            if (sets.size() > 1) {
                page.heading("The data of " + Words.list(set));
            }
            Gallery own = gallery.only(set);
            ReportTables.cohort(page, own.data());
            figure("The diaries", own, PictureKind.DIARY);
            figure("The event rate", own, PictureKind.RATE);
        }
    }

    private void estimates() {
        page.section("Estimates");
        fits.forEach((name, fit) -> {
            fitHeading(name);
            ReportTables.estimates(page, new Estimates(fit, gallery.interval()));
            List<List<String>> shares = new Variation(fit, gallery.interval()).cells();
            page.table(shares.get(0), 1, shares.subList(1, shares.size()));
        });
        if (fits.values().stream()
                .flatMap(fit -> Ratio.of(new Estimates(fit, gallery.interval())).stream())
                .anyMatch(ratio -> !ratio.isIntercept())) {
            figure("The rate ratios", gallery, PictureKind.FOREST);
        }
        if (fits.values().stream()
                .anyMatch(fit -> Arrays.stream(Part.values()).anyMatch(fit.bound()::hasCurvesOrTime))) {
            figure("The terms", gallery, PictureKind.TERMS);
        }
        figure("The background rate", gallery, PictureKind.BACKGROUND);
        List<List<String>> sets = dataSets();
        sets.forEach(
                set -> figure("The subjects' paths", sets.size() == 1 ? gallery : gallery.only(set), PictureKind.PATH));
        List<String> withLag = fits.entrySet().stream()
                .filter(fit -> !fit.getValue().lacksClustering())
                .map(Map.Entry::getKey)
                .toList();
        if (fits.values().stream().anyMatch(fit -> fit.problem().offspring().isPresent() && !fit.lacksClustering())) {
            if (withLag.size() < fits.size()) {
                page.paragraph("The next picture leaves out the fits that show no evidence of clustering, and is of "
                        + Words.list(withLag) + ".");
            }
            figure("The risk after an event", gallery.only(withLag), PictureKind.DECAY);
        }
        if (gallery.data().problem().subjects().size() > 1) {
            figure("The subjects' rates", gallery, PictureKind.SUBJECTS);
        }
    }

    private void comparison() {
        if (fits.size() == 1) {
            return;
        }
        page.section("Comparison");
        if (plan.without().contains(ReportPlan.SlowPart.COMPARISON)) {
            page.paragraph("The comparison was left out on request.");
            return;
        }
        Notes own = new Notes(notes.caller());
        Optional<Table> table = attempt(
                "The comparison",
                () -> Comparison.of(fits, plan.checks().threadCount(), monitor, own)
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
                    .map(warning -> discreet(warning, "compare"))
                    .distinct()
                    .forEach(page::warning);
            ReportTables.comparison(page, rows);
            page.aside("LOO elpd is the log probability of each subject's data when that subject is left out, summed:"
                    + " higher is better. For WAIC, DIC and −LPML, lower is better.");
        });
        Optional.ofNullable(failures.get("The comparison")).ifPresent(page::warning);
    }

    private void checks() {
        page.section("Checks");
        if (checks == null) {
            page.paragraph(
                    "The checks were left out on request, so nothing here says whether the model suits the data.");
            return;
        }
        if (checkSummary == null) {
            page.warning(Objects.requireNonNull(failures.get("The checks")));
            return;
        }
        int replicates = plan.checks().replicateCount();
        page.paragraph("The diaries were simulated " + Words.count(replicates, "time") + " from the fit, with the same"
                + " tracked time, and compared with the real ones. Passing shows only that these features are"
                + " reproduced." + (replicates < 200 ? " With so few replicates, most checks cannot be flagged." : ""));
        ResultRows subjects = ResultRows.of(gallery.names().in(checks.table(CheckTable.SUBJECTS)));
        for (String name : fits.keySet()) {
            fitHeading(name);
            ResultRows summary = ResultRows.of(checkSummary).where("fit", name);
            Verdicts.misfit(summary)
                    .ifPresentOrElse(
                            page::warning,
                            () -> page.paragraph("No check of the data as a whole is flagged (p < 0.01)."));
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
        figure("The features of replicates", gallery, PictureKind.STATISTICS);
        if (gallery.data().problem().subjects().size() > 1) {
            figure("The means of replicates", gallery, PictureKind.GROUPS);
        }
        figure("The trajectories", gallery, PictureKind.TRAJECTORIES);
        figure("The residuals", gallery, PictureKind.RESIDUALS);
    }

    private void convergence() {
        page.section("Convergence");
        fits.forEach((name, fit) -> {
            fitHeading(name);
            String rule = "R-hat at most " + Convergence.MAX_RHAT + ", and effective sample sizes (ESS) of at least "
                    + Convergence.MIN_ESS;
            if (fit.unconverged().isEmpty()) {
                page.paragraph("The chains meet the rule for convergence: " + rule + ".");
            } else {
                page.warning("The chains do not meet the rule for convergence: " + rule
                        + ". Do not report these estimates.");
            }
            ReportTables.diagnostics(page, fit);
            figure("The traces", gallery.only(List.of(name)), PictureKind.TRACE);
            if (fit.chains() > 1) {
                figure("The rank plots", gallery.only(List.of(name)), PictureKind.RANK);
            }
        });
    }

    private void models() {
        page.section(fits.size() == 1 ? "Model and settings" : "Models and settings");
        fits.forEach((name, fit) -> {
            Settings settings = fit.settings();
            fitHeading(name);
            page.code(fit.bound().modelText());
            page.paragraph(Words.count(fit.chains(), "chain") + " of " + Words.count(fit.drawsPerChain(), "draw")
                    + " after "
                    + Words.count(settings.warmup(), "warm-up sweep")
                    + (settings.thin() > 1 ? ", thinned by " + settings.thin() : "")
                    + "; " + settings.sampler().name().toLowerCase(Locale.ROOT) + " sampler, seed " + settings.seed()
                    + ", fitted by mixhawkes " + fit.run().release() + "."
                    + (checks == null
                            ? ""
                            : " The checks have seed " + plan.checks().seedFor(fit) + "."));
        });
        page.aside((fits.values().stream()
                                .anyMatch(fit -> fit.problem().wandering().exists())
                        ? "The model adds a wandering background to"
                        : "The model is")
                + " that of “A Mixed Self-Exciting Process to Model Epileptic Seizures” by Kanaster, Silva,"
                + " Müller, Pellinen and Juarez-Colunga. This is a research tool, and not a medical device.");
    }

    private void fitHeading(String name) {
        if (fits.size() > 1) {
            page.heading(name);
        }
    }

    private void figure(String name, Gallery of, PictureKind kind) {

        if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Cancelled.");
        }
        attempt(name, () -> {
            page.figure(kind.draw(of));
            return name;
        });
        if (failures.containsKey(name)) {
            page.warning(failures.remove(name));
        }
    }

    private <T> Optional<T> attempt(String part, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            String reason = e instanceof InputException fault
                    ? notes.caller().spell(fault.marked())
                    : "This is a bug in mixhawkes; please report it: " + e;
            notes.warn(part + " could not be put in the report. " + reason);
            failures.put(part, part + " could not be made. " + discreet(reason, "report"));
            return Optional.empty();
        }
    }

    private String discreet(String message, String command) {
        return gallery.names().leaksFrom(message)
                ? "A message is withheld here, because it may name a subject. The " + command + " command prints it."
                : message;
    }

    /** The names of the fits, grouped by their diaries. */
    private List<List<String>> dataSets() {
        List<List<String>> sets = new ArrayList<>();
        fits.forEach((name, fit) -> sets.stream()
                .filter(set -> sameDiaries(Objects.requireNonNull(fits.get(set.get(0))), fit))
                .findFirst()
                .ifPresentOrElse(set -> set.add(name), () -> sets.add(new ArrayList<>(List.of(name)))));
        return sets;
    }

    private static boolean sameDiaries(Posterior first, Posterior second) {
        List<Subject> some = first.problem().subjects();
        List<Subject> others = second.problem().subjects();
        return some.size() == others.size()
                && IntStream.range(0, some.size()).allMatch(k -> {
                    Diary one = some.get(k).diary();
                    Diary other = others.get(k).diary();
                    return Arrays.equals(one.edges(), other.edges())
                            && Arrays.equals(one.entries(), other.entries())
                            && Arrays.equals(one.times(), other.times());
                });
    }
}
