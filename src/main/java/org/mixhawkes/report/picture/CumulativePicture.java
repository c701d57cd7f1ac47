package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.MeanCumulative;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.report.cohort.Arm;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Words;

/** The mean cumulative function of each arm: as observed, and as each fit reproduces it. */
final class CumulativePicture {
    private CumulativePicture() {}

    static Drawing of(Gallery gallery) {
        Map<String, Table> tables = new LinkedHashMap<>();
        List<Panel> panels = new ArrayList<>();
        Map<String, Ink> inks = new LinkedHashMap<>();
        List<String> names = gallery.hasFits() ? List.copyOf(gallery.fits().keySet()) : List.of("");
        for (String name : names) {
            Gallery own = gallery.hasFits() ? gallery.only(List.of(name)) : gallery;
            List<Arm> arms = gallery.armsOf(own.data());
            Map<String, Table> parts = new LinkedHashMap<>();
            List<Mark> marks = new ArrayList<>();
            for (Arm arm : arms) {
                Table table = table(own, arm);
                parts.put(arm.name(), table);
                marks.addAll(marks(
                        ResultRows.of(table),
                        own,
                        inks.computeIfAbsent(
                                Phrases.arm(arm),
                                unused -> Ink.series(inks.size()).solid())));
            }
            tables.put(name, Arrangements.stacked("group", parts));
            panels.add(new Panel(
                            Phrases.titled(name, names.size(), ""),
                            Phrases.time(own.data()).including(0),
                            Axis.linear("Mean events per subject so far").including(0),
                            names.size() == 1 ? 280 : 190,
                            marks)
                    .above(Arrangements.atRisk(arms)));
        }
        List<Swatch> legend = new ArrayList<>();
        if (inks.size() > 1) {
            inks.forEach((arm, ink) -> legend.add(Swatch.point(arm, ink.sized(3.5))));
        }
        Ink key = inks.size() > 1 ? Ink.BLACK : Ink.BLUE;
        legend.add(Swatch.line("Observed", key));
        boolean cohort = gallery.data().problem().subjects().size() > 1;
        if (cohort) {
            legend.add(Swatch.area("95% confidence band", key.faded(0.16)));
        }
        if (gallery.hasFits()) {
            legend.add(Swatch.line("Fitted", key.dashed()));
        }
        return new Drawing(
                "Mean cumulative events",
                "The events that a subject has had by each time, on average, allowing for untracked time and for those who left (Nelson–Aalen)."
                        + (cohort
                                ? " The band is pointwise, and allows for clustering and for differences between subjects. The curve is biased if those who leave have higher or lower rates than those who stay."
                                : "")
                        + (gallery.hasFits()
                                ? " Fitted: the median of the same curve in diaries simulated for the same subjects and tracked time. Any random effects are the subjects' own, so it checks the shape more than the height."
                                : ""),
                new Figure(Panel.sharingY(panels), 1, legend),
                gallery.hasFits()
                        ? Arrangements.stacked("fit", tables)
                        : tables.values().iterator().next());
    }

    private static Table table(Gallery gallery, Arm arm) {
        MeanCumulative function = new MeanCumulative(arm.diaries());
        double[] times = function.times();
        List<Band> observed = function.observed();
        TableBuilder rows =
                new TableBuilder().numbers("time").integers("at_risk").numbers("mcf", "lower", "upper");
        double[][] fitted = new double[0][];
        if (gallery.hasFits()) {
            rows.numbers("fitted", "fitted_lower", "fitted_upper");
            fitted = function.replicated(
                    gallery.onlyFit(), arm.places(), new CheckPlan(gallery.options()), gallery.monitor());
            double[] last = fitted[times.length - 1];
            if (2 * Band.exploded(last) > last.length) {
                gallery.notes()
                        .warn("The fitted mean cumulative function (" + arm.name()
                                + ") runs off to infinity, because events multiplied without end in "
                                + Band.exploded(last) + " of " + Words.count(last.length, "replicate") + ".");
            }
        }
        for (int k = 0; k < times.length; k++) {
            rows.add(times[k], arm.atRisk(times[k])).add(observed.get(k).cells());
            if (gallery.hasFits()) {
                rows.add(Band.of(fitted[k]).cells());
            }
        }
        return rows.table();
    }

    /** Counts rise evenly through their bins, and exact times in steps. A symbol at the end names the arm in grey print too. */
    private static List<Mark> marks(ResultRows rows, Gallery gallery, Ink ink) {
        boolean steps = gallery.data().binWidth().isEmpty();
        double[] time = rows.numbers("time");
        double[] x = steps ? doubled(time, 1) : time;
        Function<String, double[]> y = column -> steps ? doubled(rows.numbers(column), 0) : rows.numbers(column);
        List<Mark> marks = new ArrayList<>(List.of(
                Mark.band(ink.faded(0.16), x, y.apply("lower"), y.apply("upper")),
                Mark.line(ink, x, y.apply("mcf")),
                Mark.point(ink.sized(3.5), time[time.length - 1], rows.numbers("mcf")[time.length - 1])));
        if (gallery.hasFits()) {
            marks.add(Mark.line(ink.dashed(), time, rows.numbers("fitted")));
        }
        return marks;
    }

    private static double[] doubled(double[] values, int shift) {
        return IntStream.range(0, 2 * values.length - 1)
                .mapToDouble(k -> values[(k + shift) / 2])
                .toArray();
    }
}
