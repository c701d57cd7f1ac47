package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/**
 * The fits of one model in one scenario.
 *
 * @param position the model's, among the scenario's analyses
 */
record Cell(Scenario scenario, int position, List<Replicate> replicates) {
    Analysis analysis() {
        return scenario.analyses().get(position);
    }

    Replicate.Fit fit(Replicate replicate) {
        return replicate.fits().get(position);
    }

    /** Each variable's estimates, in order of replicate. A pattern of factors may be absent from some data sets. */
    Map<String, List<Replicate.Estimate>> estimates() {
        Map<String, List<Replicate.Estimate>> byVariable = new LinkedHashMap<>();
        for (Replicate replicate : replicates) {
            for (Replicate.Estimate estimate : fit(replicate).estimates()) {
                byVariable
                        .computeIfAbsent(estimate.variable(), unused -> new ArrayList<>())
                        .add(estimate);
            }
        }
        return byVariable;
    }

    int failed() {
        return (int) replicates.stream().filter(one -> fit(one).failed()).count();
    }

    int unconverged() {
        return (int) replicates.stream()
                .map(this::fit)
                .filter(fit -> !fit.failed() && !analysis().chains().converged(fit))
                .count();
    }

    /** The mean over the data sets that could be made. */
    double mean(ToDoubleFunction<Replicate> figure) {
        return replicates.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    static void warn(List<Cell> cells, Notes notes) {
        String fits = Words.count(
                cells.stream().mapToLong(cell -> cell.replicates.size()).sum(), "fit");
        int failed = cells.stream().mapToInt(Cell::failed).sum();
        if (failed > 0) {
            Cell worst =
                    cells.stream().max(Comparator.comparingInt(Cell::failed)).orElseThrow();
            Replicate first = worst.replicates.stream()
                    .filter(replicate -> worst.fit(replicate).failed())
                    .findFirst()
                    .orElseThrow();
            notes.warn(failed + " of " + fits + " failed and gave no estimates, so the figures describe only the"
                    + " data sets that could be fitted. The column 'failed' counts them, and the table of each fit"
                    + " gives the reasons. Replicate " + first.number() + " of " + worst.label() + ": "
                    + worst.fit(first).failure());
        }
        int unconverged = cells.stream().mapToInt(Cell::unconverged).sum();
        if (unconverged > 0) {
            Cell worst = cells.stream()
                    .max(Comparator.comparingInt(Cell::unconverged))
                    .orElseThrow();
            notes.warn(unconverged + " of " + fits + " did not converge, " + worst.unconverged() + " of them of "
                    + worst.label() + ", where the rule is that "
                    + worst.analysis().chains().rule()
                    + ". They are in the figures, and may lower the coverage. The column 'unconverged' counts them;"
                    + " more draws would mend them.");
        }
    }

    private String label() {
        return (scenario.analyses().size() == 1
                        ? "the model"
                        : "model '" + analysis().name() + "'")
                + (scenario.levels().isEmpty() ? "" : " at " + ScenarioGrid.label(scenario.levels()));
    }
}
