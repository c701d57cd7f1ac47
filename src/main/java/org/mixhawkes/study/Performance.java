package org.mixhawkes.study;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.StudyPicture;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;

/** The tables of a study's results. Each starts with a column for each factor of the scenarios. */
public final class Performance {
    /** Stands for the estimates of a failed fit, which still has a row. */
    private static final Replicate.Estimate NO_ESTIMATE = new Replicate.Estimate(
            "", Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private static final List<String> DERIVED =
            List.of(Variables.MEAN_LAG, Variables.BRANCHING_RATIO, Variables.CLUSTER_SIZE, EffectTarget.RANK_TEST);

    private final ScenarioGrid grid;
    private final List<Cell> cells;

    Performance(ScenarioGrid grid, List<Cell> cells) {
        this.grid = grid;
        this.cells = cells;
    }

    static boolean isColumn(String name) {
        Performance empty = new Performance(new ScenarioGrid(List.of()), List.of());
        return List.of(empty.summary(PointEstimate.MEAN), empty.fits()).stream()
                .flatMap(table -> table.columns().stream())
                .anyMatch(column -> column.name().equals(name));
    }

    /** A row for each scenario, model and variable; one with no variable where no fit gave estimates. */
    public Table summary(PointEstimate kind) {
        return summary(kind, variable -> true);
    }

    /** The paper's figure: the parameters alone, without what is derived from them. */
    public Drawing figure(PointEstimate kind) {
        return StudyPicture.of(summary(
                kind, variable -> !variable.isEmpty() && DERIVED.stream().noneMatch(variable::startsWith)));
    }

    private Table summary(PointEstimate kind, Predicate<String> wanted) {
        TableBuilder rows = begin().labels("variable").numbers("true", "mean", "lower", "upper", "bias", "sd");
        rows.numbers("posterior_sd", "coverage", "power", "mcse_mean", "mcse_sd", "mcse_posterior_sd");
        rows.numbers("mcse_coverage", "mcse_power", "ess").integers("replicates", "failed", "unconverged");
        rows.numbers("events", "clamped");
        for (Cell cell : cells) {
            Map<String, List<Replicate.Estimate>> estimates = cell.estimates();
            (estimates.isEmpty() ? Map.of("", List.<Replicate.Estimate>of()) : estimates).forEach((variable, each) -> {
                if (wanted.test(variable)) {
                    Measures of = new Measures(variable, each, kind);
                    beginRow(rows, cell).add(variable).add(of.truth(), of.mean().value());
                    rows.add(
                            of.percentile(0.025),
                            of.percentile(0.975),
                            of.bias().value());
                    var judged = List.of(of.sd(), of.posteriorSd(), of.coverage(), of.power());
                    judged.forEach(measure -> rows.add(measure.value()));
                    rows.add(of.mean().error());
                    judged.forEach(measure -> rows.add(measure.error()));
                    rows.add(of.ess(), of.estimates().size(), cell.failed(), cell.unconverged());
                    rows.add(cell.mean(Replicate::events), cell.mean(Replicate::clamped));
                }
            });
        }
        return rows.table();
    }

    /** A row for each scenario, model, replicate and variable; one with the reason for a fit that failed. */
    public Table fits() {
        TableBuilder rows = begin().integers("replicate").labels("variable");
        rows.numbers("true", "mean", "median", "sd", "lower", "upper", "rhat", "ess");
        rows.logicals("converged").labels("failure");
        for (Cell cell : cells) {
            for (Replicate replicate : cell.replicates()) {
                Replicate.Fit fit = cell.fit(replicate);
                boolean converged = !fit.failed() && cell.analysis().chains().converged(fit);
                for (Replicate.Estimate of : fit.failed() ? List.of(NO_ESTIMATE) : fit.estimates()) {
                    beginRow(rows, cell).add(replicate.number()).add(of.variable());
                    rows.add(of.truth(), of.mean(), of.median(), of.sd(), of.lower(), of.upper(), of.rhat(), of.ess());
                    rows.add(converged).add(fit.failure());
                }
            }
        }
        return rows.table();
    }

    private TableBuilder begin() {
        TableBuilder rows = new TableBuilder();
        for (ScenarioGrid.Factor factor : grid.factors()) {
            String name = factor.name().value();
            rows = factor.numeric() ? rows.numbers(name) : rows.labels(name);
        }
        return rows.labels("model");
    }

    private TableBuilder beginRow(TableBuilder rows, Cell cell) {
        for (ScenarioGrid.Factor factor : grid.factors()) {
            String level = cell.scenario().levels().getOrDefault(factor.name().value(), "");
            rows = factor.numeric() ? rows.add(Double.parseDouble(level)) : rows.add(level);
        }
        return rows.add(cell.analysis().name());
    }
}
