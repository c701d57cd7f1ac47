package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Key;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** A simulation study's estimates against the truth: a panel for each variable, and a row for each scenario. */
public final class StudyPicture {
    /**
     * One variable of one fitted model in one scenario. What is not known is NaN.
     *
     * @param lower the 2.5th percentile of the replicates' estimates
     * @param upper the 97.5th
     */
    public record Row(
            String scenario, String model, String variable, double truth, double mean, double lower, double upper) {}

    private StudyPicture() {}

    public static Drawing of(List<Row> rows) {
        if (rows.isEmpty()) {
            throw new InputException("The study has no finished replicate to draw.");
        }
        List<String> scenarios = distinct(rows, Row::scenario);
        List<String> models = distinct(rows, Row::model);
        List<String> variables = distinct(rows, Row::variable);
        int longest = scenarios.stream().mapToInt(String::length).max().orElse(0);
        int columns = longest > 24 ? 3 : 4;
        List<Panel> panels = new ArrayList<>();
        for (String variable : variables) {
            Axis y = Axis.rows(
                    "", panels.size() % columns == 0 ? scenarios : scenarios.stream().map(name -> "").toList());
            int rowHeight = Math.max(longest > 44 ? 30 : 16, 6 + 8 * models.size());
            List<Row> own = rows.stream().filter(row -> row.variable().equals(variable)).toList();
            panels.add(new Panel(
                    variable, Axis.linear(""), y, 6 + rowHeight * scenarios.size(), marks(own, scenarios, models)));
        }
        List<Key> legend = new ArrayList<>();
        for (int k = 0; k < models.size(); k++) {
            String text = models.size() == 1 ? "Mean estimate, with 2.5th and 97.5th percentiles" : models.get(k);
            legend.add(Key.point(text, Ink.series(k).sized(3)));
        }
        legend.add(Key.line("True value", Ink.REFERENCE));
        return new Drawing(
                "Estimates against the truth",
                "Points are the means of the replicates' estimates, and bars join their 2.5th and 97.5th percentiles."
                        + " Dashed lines mark the true values.",
                new Figure(panels, columns, legend),
                table(rows));
    }

    private static List<Mark> marks(List<Row> rows, List<String> scenarios, List<String> models) {
        List<Mark> marks = new ArrayList<>();
        for (int at = 0; at < scenarios.size(); at++) {
            String scenario = scenarios.get(at);
            int y = at;
            rows.stream()
                    .filter(row -> row.scenario().equals(scenario))
                    .map(Row::truth)
                    .distinct()
                    .forEach(truth -> marks.add(Mark.segment(Ink.REFERENCE, truth, y - 0.5, truth, y + 0.5)));
        }
        for (Row row : rows) {
            int model = models.indexOf(row.model());
            double y = scenarios.indexOf(row.scenario()) + Ranges.dodge(model, models.size());
            marks.addAll(Ranges.across(Ink.series(model), y, row.mean(), row.lower(), row.upper()));
        }
        return marks;
    }

    private static List<String> distinct(List<Row> rows, Function<Row, String> name) {
        return rows.stream().map(name).distinct().toList();
    }

    private static Table table(List<Row> rows) {
        return Table.of(
                Column.Labels.of("scenario", rows.stream().map(Row::scenario).toList()),
                Column.Labels.of("model", rows.stream().map(Row::model).toList()),
                Column.Labels.of("variable", rows.stream().map(Row::variable).toList()),
                new Column.Numbers("truth", rows.stream().mapToDouble(Row::truth).toArray()),
                new Column.Numbers("mean", rows.stream().mapToDouble(Row::mean).toArray()),
                new Column.Numbers("lower", rows.stream().mapToDouble(Row::lower).toArray()),
                new Column.Numbers("upper", rows.stream().mapToDouble(Row::upper).toArray()));
    }
}
