package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;

/** Rate ratios with their intervals, on a log scale. */
final class ForestPicture {
    /** A ratio beyond this, or its inverse, runs off the axis, so that it does not squeeze the rest. */
    private static final double WIDEST = 100;

    private ForestPicture() {}

    static Drawing of(Map<String, Posterior> fits, Interval interval) {
        TableBuilder writer = new TableBuilder()
                .labels("fit", "part", "variable", "label")
                .numbers("mean", "median", "lower", "upper")
                .labels("shown_label")
                .numbers("shown_median", "shown_lower", "shown_upper");
        fits.forEach((name, fit) -> {
            Estimates estimates = new Estimates(fit, interval);
            Iterator<Ratio> forReading = Ratio.of(estimates).iterator();
            for (Ratio ratio : Ratio.perUnit(estimates)) {
                Ratio shown = forReading.next();
                Estimate estimate = ratio.estimate();
                if (!ratio.isIntercept()) {
                    writer.add(name, ratio.part().word(), estimate.name(), ratio.label())
                            .add(estimate.mean(), estimate.sample().median())
                            .add(estimate.bounds().lower(), estimate.bounds().upper())
                            .add(shown.label())
                            .add(
                                    shown.estimate().sample().median(),
                                    shown.estimate().bounds().lower(),
                                    shown.estimate().bounds().upper());
                }
            }
        });
        Table table = writer.table();
        ResultRows rows = ResultRows.of(table);
        if (rows.size() == 0) {
            throw new InputException("The model has no covariates, so there are no rate ratios to draw.");
        }
        double least = Math.max(
                1 / WIDEST,
                rows.each().stream()
                        .mapToDouble(row -> row.number("shown_lower"))
                        .min()
                        .orElseThrow());
        double most = Math.min(WIDEST, rows.most("shown_upper"));
        double pad = Math.pow(Math.max(most, 1.05) / Math.min(least, 0.95), 0.06);
        Axis x = Axis.log("Rate ratio (log scale)").between(Math.min(least, 0.95) / pad, Math.max(most, 1.05) * pad);
        List<String> names = List.copyOf(fits.keySet());
        List<Panel> panels = new ArrayList<>();
        rows.by("part")
                .forEach((part, own) -> panels.add(panel(
                        part.equals(Part.BACKGROUND.word()) ? "Background rate" : "Rise in the rate after an event",
                        x,
                        own,
                        names)));
        List<Swatch> legend = new ArrayList<>();
        for (String name : names) {
            String text = names.size() == 1 ? "Posterior median and " + interval.label() : name;
            legend.add(Swatch.point(text, Ink.series(legend.size()).sized(3)));
        }
        return new Drawing(
                "Rate ratios",
                "Posterior medians and " + interval.words() + "s, with the other terms held equal. A ratio above 1"
                        + " goes with more events, and one below 1 with fewer.",
                new Figure(panels, 1, legend),
                table);
    }

    private static Panel panel(String title, Axis x, ResultRows rows, List<String> fits) {
        List<String> labels = rows.distinct("shown_label");
        List<Mark> marks = new ArrayList<>(List.of(Mark.vertical(Ink.REFERENCE, 1)));
        List<Axis.Tick> margin = new ArrayList<>();
        for (ResultRows row : rows.each()) {
            int fit = fits.indexOf(row.text("fit"));
            List<String> sharing =
                    rows.where("shown_label", row.text("shown_label")).distinct("fit");
            double y = labels.indexOf(row.text("shown_label"))
                    + Arrangements.dodge(sharing.indexOf(row.text("fit")), sharing.size());
            marks.addAll(Arrangements.across(
                    Ink.series(fit),
                    y,
                    row.number("shown_median"),
                    row.number("shown_lower"),
                    row.number("shown_upper")));
            String range = row.number("shown_lower") == row.number("shown_upper")
                    ? "fixed"
                    : Phrases.range(row.number("shown_lower"), row.number("shown_upper"));
            margin.add(new Axis.Tick(y, Phrases.number(row.number("shown_median")) + " (" + range + ")"));
        }
        int rowHeight = Math.max(32, 19 * fits.size());
        return new Panel(title, x, Axis.rows("", labels), rowHeight * labels.size() + 8, marks, margin);
    }
}
