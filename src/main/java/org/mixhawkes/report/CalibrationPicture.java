package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.ResultRows;
import org.mixhawkes.table.Table;

/** A backtest's forecast chances of an event, against how often one came. */
public final class CalibrationPicture {
    private CalibrationPicture() {}

    public static Drawing of(Table calibration) {
        List<Panel> panels = new ArrayList<>();
        ResultRows.of(calibration).by("forecast").forEach((name, rows) -> {
            List<Mark> marks = new ArrayList<>(List.of(Mark.segment(Ink.REFERENCE, 0, 0, 1, 1)));
            double most = rows.most("bins");
            for (ResultRows row : rows.each()) {
                double chance = row.number("p_event");
                double observed = row.number("observed");
                double reach = 2 * row.number("se");
                if (reach > 0) {
                    marks.add(Mark.segment(
                            Ink.BLUE, chance, Math.max(0, observed - reach), chance, Math.min(1, observed + reach)));
                }
                marks.add(Mark.point(
                        Ink.BLUE.sized(1.5 + 3.5 * Math.sqrt(row.number("bins") / most)), chance, observed));
            }
            panels.add(new Panel(
                    name.substring(0, 1).toUpperCase(Locale.ROOT)
                            + name.substring(1).replace('_', ' '),
                    Axis.linear("Forecast chance of an event").including(0, 1),
                    Axis.linear(panels.isEmpty() ? "Share of bins with one" : "")
                            .including(0, 1),
                    190,
                    marks));
        });
        return new Drawing(
                "Calibration",
                "Later bins, grouped by tenths of the forecast chance of an event. A forecast that means what it says lies on the line.",
                new Figure(
                        panels,
                        3,
                        List.of(
                                Figure.Swatch.point(
                                        "Observed, with two standard errors; larger for more bins", Ink.BLUE.sized(3)),
                                Figure.Swatch.line("Perfect calibration", Ink.REFERENCE))),
                calibration);
    }
}
