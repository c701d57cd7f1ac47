package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.prediction.checks.CheckScale;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** The posterior predictive checks, with several fits side by side. */
final class CheckPictures {
    private static final Ink BAND = Ink.BLUE.faded(0.25);
    private static final Ink HISTOGRAM = Ink.BLUE.faded(0.55);
    private static final Ink OBSERVED = Ink.BLACK.dashed();
    private static final int BINS = 48;
    private static final int MOST_COLUMNS = 4;

    private CheckPictures() {}

    static Drawing groups(Table replicates) {
        ResultRows rows = ResultRows.of(replicates).where("effects", "fitted").where("statistic", "mean_events");
        List<String> groups = rows.distinct("group");
        Map<String, ResultRows> fits = rows.by("fit");
        double lower = Double.POSITIVE_INFINITY;
        double upper = 0;
        for (ResultRows fit : fits.values()) {
            for (ResultRows group : fit.by("group").values()) {
                SortedDraws sample = SortedDraws.of(group.numbers("value"));
                double observed = group.number("observed");
                lower = Math.min(lower, Math.min(observed, sample.quantile(0)));
                upper = Math.max(upper, Math.max(observed, reach(sample, observed)));
            }
        }
        double padding = Math.max(0.04 * (upper - lower), 0.01);
        Axis x = Axis.linear("Mean events per subject").between(lower - padding, upper + padding);
        int columns = fits.size() <= MOST_COLUMNS ? fits.size() : 3;
        List<Panel> panels = new ArrayList<>();
        fits.forEach((name, own) -> {
            List<String> shown = panels.size() % columns == 0 ? groups : Collections.nCopies(groups.size(), "");
            panels.add(ridges(
                    Phrases.titled(name, fits.size(), ""),
                    x,
                    Axis.rows("", shown.stream().map(Phrases::label).toList()),
                    groups,
                    own));
        });
        boolean beyond = panels.stream().anyMatch(panel -> !panel.margin().isEmpty());
        boolean exploded = Arrays.stream(rows.numbers("value")).anyMatch(Double::isInfinite);
        return new Drawing(
                "Mean events, seen and replicated",
                "Mean events per subject in tracked time, in data simulated from the fit with each subject's own random"
                        + " effects. The observed mean should lie well inside each histogram. A model that has a term"
                        + " for the group, or a random effect, passes this check easily."
                        + (fits.values().stream()
                                        .anyMatch(fit -> fit.distinct("group").size() < groups.size())
                                ? " Each fit is checked in the groups of its own terms."
                                : "")
                        + (beyond ? " The figure beside a row counts its replicates beyond the axis" : "")
                        + (exploded ? ", those that exploded among them." : beyond ? "." : ""),
                new Figure(
                        panels,
                        columns,
                        List.of(Swatch.area("Replicates", HISTOGRAM), Swatch.line("Observed", OBSERVED))),
                rows.table());
    }

    /** A long tail, as near an explosion, would squeeze the rest, so it is counted beside the axis. */
    private static double reach(SortedDraws sample, double observed) {
        double median = Double.isFinite(sample.median()) ? sample.median() : observed;
        double tail = Math.max(median - sample.quantile(0), median / 20);
        return Math.min(sample.quantile(1), median + 2 * Math.min(tail, median));
    }

    private static Panel ridges(String title, Axis x, Axis y, List<String> groups, ResultRows rows) {
        double lower = x.included().get(0);
        double width = (x.included().get(1) - lower) / BINS;
        Mark.Boxes bars = new Mark.Boxes(HISTOGRAM);
        List<Mark> marks = new ArrayList<>();
        List<Axis.Tick> margin = new ArrayList<>();
        rows.by("group").forEach((group, own) -> {
            int[] counts = new int[BINS + 1];
            Arrays.stream(own.numbers("value"))
                    .forEach(value -> counts[(int) Math.min(BINS, (value - lower) / width)]++);
            double base = groups.indexOf(group) + 0.4;
            double tallest = Arrays.stream(counts).max().orElseThrow() / 0.75;
            for (int bin = 0; bin < BINS; bin++) {
                if (counts[bin] > 0) {
                    bars.add(lower + bin * width, base, lower + (bin + 1) * width, base - counts[bin] / tallest);
                }
            }
            if (counts[BINS] > 0) {
                margin.add(new Axis.Tick(base - 0.4, counts[BINS] + " →"));
            }
            marks.add(Mark.horizontal(Ink.of(0xCCCCCC).sized(0.6), base));
            marks.add(Mark.segment(OBSERVED, own.number("observed"), base, own.number("observed"), base - 0.85));
        });
        marks.add(0, bars.mark());
        return new Panel(title, x, y, Math.max(110, 32 * groups.size()), marks, margin);
    }

    static Drawing statistics(Table summary) {
        ResultRows rows = ResultRows.of(summary)
                .where("group", "all")
                .where(row -> !row.text("statistic").startsWith("residual"));
        List<String> fits = rows.distinct("fit");
        List<String> effects = rows.distinct("effects");
        List<Panel> panels = new ArrayList<>();
        rows.by("statistic").forEach((statistic, own) -> {
            List<Mark> marks = new ArrayList<>();
            for (ResultRows row : own.each()) {
                int form = effects.indexOf(row.text("effects"));
                int fit = fits.indexOf(row.text("fit"));
                marks.addAll(Arrangements.across(
                        Ink.series(form),
                        fit + Arrangements.dodge(form, effects.size()),
                        row.number("median"),
                        row.number("lower"),
                        row.number("upper")));
                marks.add(
                        0,
                        Mark.segment(OBSERVED, row.number("observed"), fit - 0.5, row.number("observed"), fit + 0.5));
            }
            double least = Math.min(SortedDraws.of(own.numbers("lower")).quantile(0), own.number("observed"));
            Axis x = least > 0 && own.most("upper") > 20 * least ? Axis.log("log scale") : Axis.linear("");
            List<String> shown =
                    fits.size() > 1 && panels.size() % 2 == 0 ? fits : Collections.nCopies(fits.size(), "");
            panels.add(new Panel(Phrases.statistic(statistic), x, Axis.rows("", shown), 14 + 28 * fits.size(), marks));
        });
        List<Swatch> legend = new ArrayList<>();
        for (String form : effects) {
            String text = effects.size() == 1
                    ? "Replicates"
                    : form.equals("new") ? "New random effects" : "Subjects' own random effects";
            legend.add(Swatch.point(text, Ink.series(legend.size()).sized(3)));
        }
        legend.add(Swatch.line("Observed", OBSERVED));
        return new Drawing(
                "Features of the diaries, seen and replicated",
                "The median and the central 95% of each feature in data simulated from the fit. An observed value well"
                        + " outside a bar is something that the model does not reproduce."
                        + (rows.most("exploded") > 0
                                ? " Replicates that exploded are kept, with infinite counts: a bar that reaches the edge has no end."
                                : ""),
                new Figure(panels, 2, legend),
                rows.table());
    }

    static Drawing trajectories(Table table, Map<String, Posterior> fits) {
        List<Panel> panels = new ArrayList<>();
        Map<String, ResultRows> subjects = ResultRows.of(table).by("subject");
        int columns = fits.size() == 1 ? 2 : fits.size() <= MOST_COLUMNS ? fits.size() : 3;
        subjects.forEach((subject, rows) -> {
            double reach = Math.min(rows.most("upper"), 4 * Math.max(2, rows.most("observed")));
            double top = 1.04 * Math.max(1, Math.max(reach, rows.most("observed")));
            fits.forEach((name, fit) -> {
                ResultRows own = rows.where("fit", name);
                boolean leading = panels.size() % columns == 0 || fits.size() == 1;
                Axis x = Axis.linear("Time (" + fit.bound().timeUnit() + "s)");
                Axis y = Axis.whole(leading ? "Events seen so far" : "").between(-0.03 * top, top);
                panels.add(new Panel(
                        trajectoryTitle(name, fits.size(), subject, own),
                        x,
                        y,
                        subjects.size() == 1 ? 220 : 135,
                        course(own)));
            });
        });
        List<String> corners = new ArrayList<>();
        subjects.forEach(
                (subject, rows) -> corners.add(corner(rows).isEmpty() ? "" : subject + " has " + corner(rows)));
        corners.removeIf(String::isEmpty);
        return new Drawing(
                "Cumulative events, seen and replicated",
                "Only tracked time counts, so the curves are flat wherever nothing was tracked. A path that"
                        + " leaves the band for long is one that the model cannot follow. A band that reaches the top goes on beyond it."
                        + (corners.isEmpty() || fits.size() == 1
                                ? ""
                                : " In the first fit, subject " + String.join("; ", corners) + "."),
                new Figure(
                        panels,
                        columns,
                        List.of(
                                Swatch.line("Observed", Ink.BLACK),
                                Swatch.line("Median of replicates", Ink.BLUE.dashed()),
                                Swatch.area("Central 95%", BAND))),
                table);
    }

    private static String corner(ResultRows rows) {
        return rows.text("corner").contains(" ") ? rows.text("corner") : "";
    }

    private static String trajectoryTitle(String fit, int fits, String subject, ResultRows rows) {
        String exploded = rows.most("exploded") > 0 ? " (" + (int) rows.most("exploded") + "\u00A0exploded)" : "";
        return (fits > 1
                        ? fit + ": " + subject
                        : "Subject " + subject + (corner(rows).isEmpty() ? "" : ": " + corner(rows)))
                + exploded;
    }

    private static List<Mark> course(ResultRows rows) {
        double[] time = rows.numbers("time");
        return List.of(
                Mark.band(BAND, time, rows.numbers("lower"), rows.numbers("upper")),
                Mark.line(Ink.BLUE.dashed(), time, rows.numbers("median")),
                Mark.line(Ink.BLACK, time, rows.numbers("observed")));
    }

    static Drawing residuals(Table table, Map<String, Posterior> fits) {
        if (table.rowCount() == 0) {
            throw new InputException("The data give no residuals to draw.");
        }
        List<Panel> panels = new ArrayList<>();
        fits.forEach((name, fit) -> {
            ResultRows rows = ResultRows.of(table).where("fit", name);
            double[] expected = rows.numbers("expected");
            boolean counts = !CheckScale.of(fit.bound()).timed();
            panels.add(new Panel(
                    Phrases.titled(name, fits.size(), ""),
                    Axis.linear(counts ? "Normal quantile" : "Exponential quantile"),
                    Axis.linear(counts ? "Residual (normal score)" : "Rescaled wait"),
                    fits.size() == 1 ? 320 : 210,
                    List.of(
                            Mark.band(Ink.GREY.faded(0.25), expected, rows.numbers("lower"), rows.numbers("upper")),
                            Mark.line(Ink.REFERENCE, expected, expected),
                            Mark.points(Ink.BLUE.sized(1.8), expected, rows.numbers("residual")))));
        });
        return new Drawing(
                "Residuals",
                (!CheckScale.of(fits.values().iterator().next().bound()).timed()
                                ? "Each bin's count is placed in its predicted distribution, given the diary before it."
                                : "Each wait between events is rescaled by the fitted intensity.")
                        + " If the model is right the points follow the line. The band is pointwise, so short runs"
                        + " outside it come by chance. Points above it at the right mean "
                        + (!CheckScale.of(fits.values().iterator().next().bound())
                                        .timed()
                                ? "higher counts"
                                : "longer waits")
                        + " than the model expects.",
                new Figure(
                        Panel.sharingY(panels),
                        fits.size() == 2 || fits.size() == 4 ? 2 : 3,
                        List.of(
                                Swatch.point("Residuals, in order", Ink.BLUE.sized(2.5)),
                                Swatch.area("95% band", Ink.GREY.faded(0.25)))),
                table);
    }
}
