package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** A simulation study's estimates against the truth: a panel for each variable, and a row for each scenario. */
public final class StudyPicture {
    private StudyPicture() {}

    /**
     * Draws every row of a summary.
     *
     * @param summary a column for each factor of the scenarios, then {@code model} and {@code variable}, and somewhere
     *     {@code true}, {@code mean}, {@code lower} and {@code upper}
     */
    public static Drawing of(Table summary) {
        ResultRows rows = ResultRows.of(summary);
        if (rows.size() == 0) {
            throw new InputException("The study has no finished replicate to draw.");
        }
        List<String> factors = summary.columns().stream()
                .map(Column::name)
                .takeWhile(name -> !name.equals("model"))
                .toList();
        List<String> scenarios = rows.each().stream()
                .map(row -> scenario(row, factors))
                .distinct()
                .toList();
        List<String> models = rows.distinct("model");
        // With one scenario the models are the rows.
        List<String> names = scenarios.size() == 1 ? models : scenarios;
        int rowHeight = scenarios.size() == 1 ? 18 : Math.max(15, 6 + 8 * models.size());
        int columns = names.stream().anyMatch(name -> name.length() > 24) ? 3 : 4;
        List<Panel> panels = new ArrayList<>();
        rows.by("variable").forEach((variable, own) -> {
            List<Mark> marks = new ArrayList<>();
            for (ResultRows row : own.each()) {
                int model = models.indexOf(row.text("model"));
                double y = scenarios.size() == 1 ? model : scenarios.indexOf(scenario(row, factors));
                marks.add(0, Mark.segment(Ink.REFERENCE, row.number("true"), y - 0.5, row.number("true"), y + 0.5));
                y += scenarios.size() == 1 ? 0 : Arrangements.dodge(model, models.size());
                marks.addAll(Arrangements.across(
                        Ink.series(model), y, row.number("mean"), row.number("lower"), row.number("upper")));
            }
            List<String> shown = panels.size() % columns == 0 ? names : Collections.nCopies(names.size(), "");
            panels.add(new Panel(variable, Axis.linear(""), Axis.rows("", shown), 6 + rowHeight * names.size(), marks));
        });
        String meaning = "Mean estimate, with 2.5th and 97.5th percentiles";
        List<Swatch> legend = new ArrayList<>();
        for (String model : scenarios.size() == 1 ? List.<String>of() : models) {
            String text = models.size() == 1 ? meaning : model;
            legend.add(Swatch.point(text, Ink.series(legend.size()).sized(3)));
        }
        legend.add(Swatch.line("True value", Ink.REFERENCE));
        if (scenarios.size() == 1 || models.size() > 1) {
            legend.add(Swatch.area(meaning, Ink.BLACK.faded(0)));
        }
        if (scenarios.size() > 1) {
            legend.add(Swatch.area("Rows: " + String.join(", ", factors), Ink.BLACK.faded(0)));
        }
        return new Drawing(
                "Estimates against the truth",
                "Points are the means of the replicates' estimates, and bars join their 2.5th and 97.5th percentiles."
                        + " Dashed lines mark the true values.",
                new Figure(panels, columns, legend),
                summary);
    }

    private static String scenario(ResultRows row, List<String> factors) {
        return factors.stream().map(row::text).collect(Collectors.joining(", "));
    }
}
