package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.StudyPicture;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/** The tables of a study's results. Each starts with a column for each factor of the scenarios. */
public final class Performance {
    /** Stands for the estimates of a failed fit, which still has a row. */
    private static final Replicate.Estimate NO_ESTIMATE = new Replicate.Estimate(
            "", Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private static final List<String> DERIVED =
            List.of(Variables.MEAN_LAG, Variables.BRANCHING_RATIO, Variables.CLUSTER_SIZE);

    private final ScenarioGrid grid;
    private final List<Cell> cells;

    private record SummaryRow(Cell cell, Measures measures, int unconverged) {}

    private record FitRow(Cell cell, Replicate replicate, Replicate.Estimate estimate, boolean converged) {}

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
        List<SummaryRow> rows = new ArrayList<>();
        for (Cell cell : cells) {
            Map<String, List<Replicate.Estimate>> estimates = cell.estimates();
            int unconverged = cell.unconverged();
            (estimates.isEmpty() ? Map.of("", List.<Replicate.Estimate>of()) : estimates)
                    .forEach((variable, each) ->
                            rows.add(new SummaryRow(cell, new Measures(variable, each, kind), unconverged)));
        }
        rows.removeIf(row -> !wanted.test(row.measures.variable()));
        Columns<SummaryRow> columns = new Columns<>(rows, SummaryRow::cell);
        columns.labels("variable", row -> row.measures.variable());
        columns.numbers("true", row -> row.measures.truth());
        columns.numbers("mean", row -> row.measures.mean().value());
        columns.numbers("lower", row -> row.measures.percentile(0.025));
        columns.numbers("upper", row -> row.measures.percentile(0.975));
        columns.numbers("bias", row -> row.measures.bias().value());
        columns.numbers("sd", row -> row.measures.sd().value());
        columns.numbers("posterior_sd", row -> row.measures.posteriorSd().value());
        columns.numbers("coverage", row -> row.measures.coverage().value());
        columns.numbers("power", row -> row.measures.power().value());
        columns.numbers("mcse_mean", row -> row.measures.mean().error());
        columns.numbers("mcse_sd", row -> row.measures.sd().error());
        columns.numbers("mcse_posterior_sd", row -> row.measures.posteriorSd().error());
        columns.numbers("mcse_coverage", row -> row.measures.coverage().error());
        columns.numbers("mcse_power", row -> row.measures.power().error());
        columns.numbers("ess", row -> row.measures.ess());
        columns.integers("replicates", row -> row.measures.estimates().size());
        columns.integers("failed", row -> row.cell.failed());
        columns.integers("unconverged", SummaryRow::unconverged);
        columns.numbers("events", row -> row.cell.mean(Replicate::events));
        columns.numbers("clamped", row -> row.cell.mean(Replicate::clamped));
        return columns.table();
    }

    /** A row for each scenario, model, replicate and variable; one with the reason for a fit that failed. */
    public Table fits() {
        List<FitRow> rows = new ArrayList<>();
        for (Cell cell : cells) {
            for (Replicate replicate : cell.replicates()) {
                Replicate.Fit fit = cell.fit(replicate);
                boolean converged = !fit.failed() && cell.analysis().chains().converged(fit);
                (fit.failed() ? List.of(NO_ESTIMATE) : fit.estimates())
                        .forEach(estimate -> rows.add(new FitRow(cell, replicate, estimate, converged)));
            }
        }
        Columns<FitRow> columns = new Columns<>(rows, FitRow::cell);
        columns.integers("replicate", row -> row.replicate.number());
        columns.labels("variable", row -> row.estimate.variable());
        columns.numbers("true", row -> row.estimate.truth());
        columns.numbers("mean", row -> row.estimate.mean());
        columns.numbers("median", row -> row.estimate.median());
        columns.numbers("sd", row -> row.estimate.sd());
        columns.numbers("lower", row -> row.estimate.lower());
        columns.numbers("upper", row -> row.estimate.upper());
        columns.numbers("rhat", row -> row.estimate.rhat());
        columns.numbers("ess", row -> row.estimate.ess());
        byte[] converged = new byte[rows.size()];
        for (int row = 0; row < converged.length; row++) {
            converged[row] = (byte) (rows.get(row).converged ? 1 : 0);
        }
        columns.all.add(new Column.Logicals("converged", converged));
        columns.labels("failure", row -> row.cell.fit(row.replicate).failure());
        return columns.table();
    }

    private final class Columns<R> {
        private final List<R> rows;
        private final List<Column> all = new ArrayList<>();

        Columns(List<R> rows, Function<R, Cell> cell) {
            this.rows = rows;
            for (ScenarioGrid.Factor factor : grid.factors()) {
                String name = factor.name().value();
                Function<R, String> level =
                        row -> cell.apply(row).scenario().levels().getOrDefault(name, "");
                if (factor.numeric()) {
                    numbers(name, row -> Double.parseDouble(level.apply(row)));
                } else {
                    labels(name, level);
                }
            }
            labels("model", row -> cell.apply(row).analysis().name());
        }

        void labels(String name, Function<R, String> value) {
            all.add(Column.Labels.of(name, rows.stream().map(value).toList()));
        }

        void numbers(String name, ToDoubleFunction<R> value) {
            all.add(new Column.Numbers(name, rows.stream().mapToDouble(value).toArray()));
        }

        void integers(String name, ToIntFunction<R> value) {
            all.add(new Column.Integers(name, rows.stream().mapToInt(value).toArray()));
        }

        Table table() {
            return new Table(all);
        }
    }
}
