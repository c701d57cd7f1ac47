package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Table;

/** The estimates against the factor in untracked time, and against the probability that an event is written down. */
final class SensitivityPicture {
    private static final int COLUMNS = 3;
    private static final Ink UNCONVERGED = Ink.RED.shaped(Ink.Symbol.TRIANGLE);

    private SensitivityPicture() {}

    static Drawing of(Table table, Interval interval) {
        List<String> all = ResultRows.of(table).distinct("variable");
        // A coefficient is shown as its ratio, the decay as the mean lag, and a pattern's clustering as its branching
        // ratio.
        ResultRows rows = ResultRows.of(table)
                .where(row -> !all.contains("exp(" + row.text("variable") + ")")
                        && !row.text("variable").equals("decay")
                        && !row.text("variable").startsWith("cluster_size["));
        boolean missed =
                table.columns().stream().anyMatch(column -> column.name().equals("reported"));
        ResultRows byFactor = rows.where(row -> !missed || Double.isNaN(row.number("reported")));
        List<Panel> panels = panels(byFactor, "factor", Axis.log("Factor in untracked time"));
        if (missed) {
            panels.addAll(panels(
                    rows.where(row -> !Double.isNaN(row.number("reported"))),
                    "reported",
                    Axis.linear("Share reported")));
        }
        List<Swatch> legend =
                new ArrayList<>(List.of(Swatch.point("Posterior median and " + interval.label(), Ink.BLUE.sized(3))));
        if (rows.where("converged", "0").size() > 0) {
            legend.add(Swatch.point("Chains not converged", UNCONVERGED.sized(3)));
        }
        return new Drawing(
                !missed
                        ? "If untracked time differs"
                        : byFactor.size() == 0
                                ? "If events go unreported"
                                : "If untracked time differs, or events go unreported",
                (byFactor.size() == 0
                                ? ""
                                : "The estimates if the background rate is that many times higher in untracked time. A factor of 1 is the fit itself. ")
                        + (missed
                                ? "The estimates for all events, if that share of them is written down. The data can hardly tell which value is true"
                                : "The data cannot say which factor is true")
                        + ": a finding is robust if it holds across those that are plausible.",
                new Figure(panels, COLUMNS, legend),
                rows.table());
    }

    private static List<Panel> panels(ResultRows rows, String varied, Axis axis) {
        int count = rows.distinct("variable").size();
        List<Panel> panels = new ArrayList<>();
        rows.by("variable").forEach((variable, own) -> {
            List<Mark> marks = new ArrayList<>(
                    List.of(Mark.line(Ink.GREY.sized(0.8), own.numbers(varied), own.numbers("median"))));
            boolean ratio = variable.startsWith("exp(") && !variable.endsWith("_Intercept)");
            if (ratio) {
                marks.add(Mark.horizontal(Ink.REFERENCE, 1));
            }
            for (ResultRows row : own.each()) {
                Ink ink = row.number("converged") == 1 ? Ink.BLUE : UNCONVERGED;
                marks.add(Mark.segment(
                        ink, row.number(varied), row.number("lower"), row.number(varied), row.number("upper")));
                marks.add(Mark.point(ink.sized(3), row.number(varied), row.number("median")));
            }
            Axis x = (panels.size() + COLUMNS >= count ? axis : axis.labelled("")).markedAt(rows.numbers(varied));
            panels.add(new Panel(variable, x, ratio ? Axis.log("") : Axis.linear(""), 105, marks));
        });
        return panels;
    }
}
