package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.posterior.summary.CyclePeak;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.report.cohort.Arm;
import org.mixhawkes.report.picture.CohortPicture;
import org.mixhawkes.report.picture.Phrases;
import org.mixhawkes.report.picture.Ratio;
import org.mixhawkes.report.picture.ResultRows;
import org.mixhawkes.text.Words;

/** The tables of a report, rounded for reading. */
final class ReportTables {
    private ReportTables() {}

    /** The first table of a trial's paper, with a column for each arm. */
    static void arms(Page page, BoundModel bound, List<Arm> arms) {
        ResultRows all = ResultRows.of(CohortPicture.table(bound, arms));
        List<Arm> shown =
                Stream.concat(arms.stream(), Stream.of(Arm.all(bound))).toList();
        List<List<ResultRows>> columns =
                shown.stream().map(arm -> all.where("group", arm.name()).each()).toList();
        List<List<String>> cells = new ArrayList<>();
        for (int k = 0; k < columns.get(0).size(); k++) {
            ResultRows first = columns.get(0).get(k);
            String name = first.text("characteristic");
            boolean level = !Double.isNaN(first.number("percent"));
            List<String> line = new ArrayList<>(List.of(level ? name + ": " + first.text("level") : name));
            for (List<ResultRows> column : columns) {
                ResultRows row = column.get(k);
                line.add(level ? share(row) : Phrases.plain(row.number("median")) + " (" + span(row, "q1", "q3") + ")");
            }
            if (!arms.get(0).name().startsWith(name + "=")) {
                cells.add(line);
            }
        }
        page.table(
                Stream.concat(
                                Stream.of("Median (quartiles) or n (%)"),
                                shown.stream().map(arm -> Phrases.arm(arm) + " (n = " + arm.size() + ")"))
                        .toList(),
                1,
                cells);
    }

    private static String share(ResultRows row) {
        return Phrases.plain(row.number("subjects")) + " (" + Phrases.percent(row.number("percent") / 100) + ")";
    }

    static void cohort(Page page, BoundModel bound) {
        List<List<String>> cells = new ArrayList<>();
        boolean several = bound.problem().subjects().size() > 1;
        for (ResultRows row : ResultRows.of(CohortPicture.table(bound, List.of(Arm.all(bound))))
                .each()) {
            String name = row.text("characteristic");
            if (!Double.isNaN(row.number("percent"))) {
                if (several) {

                    cells.add(List.of(name + ": " + row.text("level"), share(row), "", ""));
                }
            } else if (several) {
                cells.add(List.of(
                        name,
                        Phrases.plain(row.number("mean")) + " (" + Phrases.plain(row.number("sd")) + ")",
                        Phrases.plain(row.number("median")) + " (" + span(row, "q1", "q3") + ")",
                        span(row, "min", "max")));
            } else {
                cells.add(List.of(name, Phrases.plain(row.number("mean"))));
            }
        }
        page.table(
                several
                        ? List.of("Per subject", "Mean (SD) or n (%)", "Median (quartiles)", "Range")
                        : List.of("The series", "Value"),
                1,
                cells);
    }

    static void estimates(Page page, Estimates estimates) {
        Posterior fit = estimates.posterior();
        String unit = fit.bound().timeUnit();
        List<List<String>> cells = new ArrayList<>();
        Part shown = null;
        for (Ratio ratio : Ratio.of(estimates)) {
            if (ratio.part() != shown) {
                shown = ratio.part();
                cells.add(List.of(
                        shown == Part.BACKGROUND
                                ? "Background: baseline and rate ratios"
                                : "Offspring: baseline and rate ratios"));
            }
            String baseline = shown == Part.OFFSPRING
                    ? "Baseline rise, events per "
                    : fit.problem().shape().isPresent() ? "Baseline, events in the first " : "Baseline, events per ";
            cells.add(estimate(ratio.isIntercept() ? baseline + unit : ratio.label(), ratio.estimate()));
        }
        for (Part part : Part.values()) {
            for (CyclePeak peak : CyclePeak.of(estimates, part)) {
                cells.add(List.of(
                        "Cycle of the " + part.word() + ": " + peak.effect().label()));
                cells.add(estimate("Peak to trough", peak.ratio()));
                cells.add(estimate(
                        "Peak, in " + unit + "s from "
                                + peak.effect().dial().orElseThrow().start(),
                        peak.time()));
            }
        }
        List<Estimates.Clustering> patterns = estimates.patterns();
        List<List<String>> process = new ArrayList<>();
        String atZero = fit.problem().columns(Part.OFFSPRING).size() > 1 ? " at baseline" : "";
        for (Estimate estimate : estimates.variables()) {
            boolean isTime =
                    List.of(Variables.MEAN_LAG, Parameter.SPELL_LENGTH.word()).contains(estimate.name());
            ReadingUnit reading = isTime ? ReadingUnit.of(estimate.sample().median(), unit) : new ReadingUnit(unit, 1);
            String label = switch (estimate.name()) {
                case Variables.MEAN_LAG -> "Mean lag, in " + reading.word() + "s";
                case Variables.BRANCHING_RATIO -> "Branching ratio" + atZero;
                case Variables.CLUSTER_SIZE -> "Cluster size" + atZero;
                default ->
                    Parameter.named(estimate.name())
                            .map(parameter -> parameter.label(reading.word()))
                            .or(() -> fit.problem().groupings().stream()
                                    .filter(grouping -> grouping.sdName().equals(estimate.name()))
                                    .map(grouping -> "Sd of " + grouping.meaning())
                                    .findFirst())
                            .orElse("");
            };
            boolean isLag = Variables.OF_THE_LAG.contains(estimate.name());
            if (!label.isEmpty()
                    && !(isLag && fit.lacksClustering())
                    && (!label.endsWith(" at baseline") || patterns.isEmpty())) {
                process.add(estimate(
                        label,
                        Estimate.of(
                                estimate.variable().map(estimate.name(), value -> value * reading.factor()),
                                estimate.diagnostics(),
                                estimates.interval())));
            }
        }
        for (Estimates.Clustering one : patterns) {
            process.add(
                    estimate("Branching ratio at " + Phrases.label(one.pattern().label()), one.ratio()));
            process.add(
                    estimate("Cluster size at " + Phrases.label(one.pattern().label()), one.size()));
        }
        if (!process.isEmpty()) {
            cells.add(List.of("Process"));
            cells.addAll(process);
        }
        page.table(List.of("", "Median", estimates.interval().label(), "Mean"), 1, cells);
        page.aside("Baseline: every factor at its reference level, and every number and offset at zero, which need not"
                + " describe anyone. Intervals of ratios are found on the ratio's own scale.");
    }

    static void diagnostics(Page page, Posterior fit) {
        List<List<String>> cells = new ArrayList<>();
        List<VariableDraws> failing = fit.unconverged();
        for (VariableDraws variable : fit.variables()) {
            Diagnostics figures = fit.diagnostics(variable);
            if (!variable.fixed()) {
                cells.add(List.of(
                        variable.name() + (failing.contains(variable) ? " (not converged)" : ""),
                        decimals(figures.rhat(), 3),
                        decimals(Math.floor(figures.essBulk()), 0),
                        decimals(Math.floor(figures.essTail()), 0)));
            }
        }
        page.table(List.of("Variable", "R-hat", "Bulk ESS", "Tail ESS"), 1, cells);
    }

    /** Of one fit: every check of the whole cohort, and those of groups that are flagged. */
    static void checks(Page page, ResultRows summary) {
        List<List<String>> cells = new ArrayList<>();
        summary.where(row -> row.text("group").equals("all") || row.number("flagged") == 1)
                .by("effects")
                .forEach((effects, rows) -> {
                    if (summary.distinct("effects").size() > 1) {
                        cells.add(List.of(
                                effects.equals("new")
                                        ? "With new random effects"
                                        : "With the subjects' own random effects"));
                    }
                    for (ResultRows row : rows.each()) {
                        String group = row.text("group").equals("all") ? "" : ", " + Phrases.label(row.text("group"));
                        cells.add(verdict(Phrases.statistic(row.text("statistic")) + group, row));
                    }
                });
        page.table(List.of("Check", "Observed", "Expected (95%)", "p"), 1, cells);
    }

    static void subjects(Page page, ResultRows worst) {
        List<List<String>> cells = worst.each().stream()
                .map(row -> verdict(
                        row.text("subject") + ": "
                                + Phrases.statistic(row.text("statistic")).toLowerCase(Locale.ROOT),
                        row))
                .toList();
        page.table(List.of("Subjects that fit worst", "Observed", "Expected (95%)", "p"), 1, cells);
    }

    static void comparison(Page page, ResultRows rows) {
        List<List<String>> cells = new ArrayList<>();
        for (ResultRows row : rows.each()) {
            cells.add(List.of(
                    row.text("fit"),
                    decimals(row.number("elpd_loo"), 1),
                    cells.isEmpty()
                            ? "0"
                            : decimals(row.number("elpd_diff"), 1) + " (" + decimals(row.number("se_diff"), 1) + ")",
                    decimals(row.number("mcse"), 1),
                    decimals(row.number("waic"), 1),
                    decimals(row.number("dic"), 1),
                    decimals(row.number("neg_lpml"), 1),
                    decimals(row.number("high_k"), 0)));
        }
        page.table(
                List.of(
                        "Fit",
                        "LOO elpd",
                        "Difference (SE)",
                        "Monte Carlo error",
                        "WAIC",
                        "DIC",
                        "−LPML",
                        "High Pareto k"),
                1,
                cells);
    }

    private static List<String> verdict(String label, ResultRows row) {
        double p = row.number("p_value");
        return List.of(
                label,
                Phrases.plain(row.number("observed")),
                Phrases.plain(row.number("median")) + " (" + span(row, "lower", "upper") + ")",
                (row.number("flagged") == 1 ? "flagged: " : "")
                        + (p < 0.001
                                ? "<0.001"
                                : Double.isNaN(p) ? "–" : Words.number(Words.round(p, p < 0.01 ? 3 : 2))));
    }

    private static List<String> estimate(String label, Estimate estimate) {
        return List.of(
                label,
                Phrases.number(estimate.sample().median()),
                estimate.variable().fixed()
                        ? "fixed"
                        : Phrases.range(
                                estimate.bounds().lower(), estimate.bounds().upper()),
                estimate.name().startsWith(Variables.CLUSTER_SIZE) ? "" : Phrases.number(estimate.mean()));
    }

    private static String span(ResultRows row, String lower, String upper) {
        return Phrases.plain(row.number(lower)) + " to " + Phrases.plain(row.number(upper));
    }

    private static String decimals(double value, int places) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, "%,." + places + "f", value).replace('-', '−')
                : Phrases.number(value);
    }
}
