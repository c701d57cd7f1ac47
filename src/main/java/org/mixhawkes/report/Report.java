package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Probe;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.Variation;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.report.picture.Ratio;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;

/** One or more fits as a page of HTML. */
public final class Report {
    private final Gallery gallery;
    private final Map<String, Posterior> fits;
    private final ReportPlan plan;
    private final Notes notes;
    private final Draft draft;
    private final Page page;
    private final Appraisal appraisal;
    private final Map<String, Variation> variations = new HashMap<>();

    private Report(Gallery gallery, ReportPlan plan, Monitor monitor, Notes notes) {
        this.gallery = gallery;
        this.plan = plan;
        this.notes = notes;
        fits = gallery.fits();
        draft = new Draft(gallery, monitor, notes);
        page = draft.page();
        appraisal = new Appraisal(draft, gallery, plan, notes);
    }

    public static String html(Gallery gallery, ReportPlan plan, Monitor monitor, Notes notes) {
        Report report = new Report(gallery, plan, monitor, notes);
        gallery.warn();
        report.findings();
        report.data();
        report.estimates();
        report.appraisal.comparison();
        report.appraisal.checks();
        report.appraisal.convergence();
        report.methods();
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
            draft.fitHeading(name);
            if (sets.size() > 1) {
                page.paragraph(Findings.data(fit.bound()));
            }
            warnings(fit);
            appraisal.checksOf(name).flatMap(Verdicts::misfit).ifPresent(page::warning);
            page.list(Findings.of(new Estimates(fit, gallery.interval()), variation(name, fit)));
        });
    }

    /** Costly, and wanted by two sections. */
    private Variation variation(String name, Posterior fit) {
        return variations.computeIfAbsent(name, unused -> new Variation(fit, gallery.interval()));
    }

    private void warnings(Posterior fit) {
        Notes own = new Notes(notes.caller());
        Warnings.of(fit, own);
        for (String warning :
                own.warnings().stream().filter(Predicate.not(Probe::gave)).toList()) {

            // Only the warnings from reading the data can name a subject.
            page.warning(fit.run().warnings().contains(warning) ? draft.discreet(warning, "check") : warning);
        }
    }

    private void data() {
        page.section("Data");
        List<List<String>> sets = dataSets();
        for (List<String> set : sets) {
            if (sets.size() > 1) {
                page.heading("The data of " + Words.list(set));
            }
            Gallery own = gallery.only(set).dividedIfObvious();
            draft.attempt("The cohort's table", own::arms).ifPresent(arms -> {
                if (arms.get(0).isAll()) {
                    ReportTables.cohort(page, own.data());
                } else {
                    ReportTables.arms(page, own.data(), arms);
                }
            });
            draft.figure("The diaries", own, PictureKind.DIARY);
            draft.figure("The event rate", own, PictureKind.RATE);
            draft.figure(
                    "The mean cumulative function",
                    plan.without().contains(ReportPlan.SlowPart.CHECKS) ? own.withoutFits() : own,
                    PictureKind.MCF);
            if (own.hasBaseline()) {
                draft.figure("The percent changes", own, PictureKind.CHANGE);
            }
        }
    }

    private void estimates() {
        page.section("Estimates");
        fits.forEach((name, fit) -> {
            draft.fitHeading(name);
            ReportTables.estimates(page, new Estimates(fit, gallery.interval()));
            List<List<String>> shares = variation(name, fit).cells();
            page.table(shares.get(0), 1, shares.subList(1, shares.size()));
        });
        if (fits.values().stream()
                .flatMap(fit -> Ratio.of(new Estimates(fit, gallery.interval())).stream())
                .anyMatch(ratio -> !ratio.isIntercept())) {
            draft.figure("The rate ratios", gallery, PictureKind.FOREST);
        }
        if (fits.values().stream()
                .anyMatch(fit -> !fit.problem().groupings().isEmpty()
                        || Arrays.stream(Part.values()).anyMatch(fit.bound()::hasCurvesOrTime))) {
            draft.figure("The terms", gallery, PictureKind.TERMS);
        }
        draft.figure("The background rate", gallery, PictureKind.BACKGROUND);
        List<List<String>> sets = dataSets();
        sets.forEach(set ->
                draft.figure("The subjects' paths", sets.size() == 1 ? gallery : gallery.only(set), PictureKind.PATH));
        List<String> withLag = fits.entrySet().stream()
                .filter(fit -> !fit.getValue().lacksClustering())
                .map(Map.Entry::getKey)
                .toList();
        if (fits.values().stream().anyMatch(fit -> fit.problem().offspring().isPresent() && !fit.lacksClustering())) {
            if (withLag.size() < fits.size()) {
                page.paragraph("The next picture leaves out the fits that show no evidence of clustering, and is of "
                        + Words.list(withLag) + ".");
            }
            draft.figure("The risk after an event", gallery.only(withLag), PictureKind.DECAY);
        }
        if (gallery.data().problem().subjects().size() > 1) {
            draft.figure("The subjects' rates", gallery, PictureKind.SUBJECTS);
        }
    }

    private void methods() {
        page.section("Methods");
        page.aside(
                "A paragraph to adapt for a paper. Add the design, what an event is, and why these terms were chosen.");
        fits.forEach((name, fit) -> {
            draft.fitHeading(name);
            page.paragraph(Methods.of(
                    fit,
                    gallery.interval(),
                    appraisal.checksOf(name),
                    plan.checks().replicateCount()));
        });
    }

    private void models() {
        page.section(fits.size() == 1 ? "Model and settings" : "Models and settings");
        fits.forEach((name, fit) -> {
            Settings settings = fit.settings();
            draft.fitHeading(name);
            page.code(fit.bound().modelText());
            page.paragraph(Words.count(fit.chains(), "chain") + " of " + Words.count(fit.drawsPerChain(), "draw")
                    + " after "
                    + Words.count(settings.warmup(), "warm-up sweep")
                    + (settings.thin() > 1 ? ", thinned by " + settings.thin() : "")
                    + "; " + settings.sampler().name().toLowerCase(Locale.ROOT) + " sampler, seed " + settings.seed()
                    + ", fitted by mixhawkes " + fit.run().release() + "."
                    + (appraisal.checksOf(name).isEmpty()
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
