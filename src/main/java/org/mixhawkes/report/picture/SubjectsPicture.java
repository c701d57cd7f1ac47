package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.summary.SubjectRates;
import org.mixhawkes.posterior.summary.SubjectRates.Quantity;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;

/** Each subject's background rate against their branching ratio, or in rank order where there are no offspring. */
final class SubjectsPicture {
    /** With fewer events, a subject's branching ratio is mostly the cohort's. */
    private static final int FEW_EVENTS = 10;

    private static final int MOST_WITH_BARS = 100;
    private static final Ink MANY = Ink.BLUE.sized(3).faded(0.75);
    private static final Ink FEW =
            Ink.series(4).shaped(Ink.Symbol.TRIANGLE).sized(2.8).faded(0.75);
    private static final Ink BARS = Ink.of(0xCFCFCF).sized(0.6);
    private static final String RATE = "background_rate";
    private static final String RATIO = "branching_ratio";

    private SubjectsPicture() {}

    static Drawing of(Map<String, Posterior> fits, Interval interval, SubjectNames names) {
        TableBuilder writer = new TableBuilder()
                .labels("fit", "subject")
                .integers("events")
                .numbers(RATE, RATE + "_lower", RATE + "_upper", RATIO, RATIO + "_lower", RATIO + "_upper");
        fits.forEach((name, fit) -> {
            SubjectRates rates = new SubjectRates(fit);
            List<Subject> subjects = fit.problem().subjects();
            List<Integer> order = IntStream.range(0, subjects.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(
                            k -> -subjects.get(k).diary().events()))
                    .toList();
            for (int k : order) {
                SortedDraws rate = SortedDraws.of(rates.draws(Quantity.BACKGROUND_RATE, k));
                SortedDraws ratio = SortedDraws.of(
                        fit.problem().offspring().isPresent()
                                ? rates.draws(Quantity.BRANCHING_RATIO, k)
                                : new double[] {Double.NaN});
                writer.add(name, names.of(subjects.get(k).id()))
                        .add(subjects.get(k).diary().events())
                        .add(
                                rate.mean(),
                                interval.of(rate).lower(),
                                interval.of(rate).upper())
                        .add(
                                ratio.mean(),
                                interval.of(ratio).lower(),
                                interval.of(ratio).upper());
            }
        });
        Table table = writer.table();
        List<Panel> panels = new ArrayList<>();
        fits.forEach((name, fit) -> panels.add(panel(
                Phrases.titled(name, fits.size(), ""),
                fit,
                ResultRows.of(table).where("fit", name),
                fits.size() == 1 ? 320 : 220)));
        List<Swatch> legend = new ArrayList<>(
                List.of(Swatch.point(FEW_EVENTS + " or more events", MANY), Swatch.point("Fewer events", FEW)));
        if (table.rowCount() <= MOST_WITH_BARS * fits.size()) {
            legend.add(Swatch.line(interval.label(), BARS.sized(1.2)));
        }
        boolean excited =
                fits.values().stream().anyMatch(fit -> fit.problem().offspring().isPresent());
        return new Drawing(
                "Subjects",
                "A point for each subject, at their posterior means, with their covariates at the end of follow-up."
                        + " Subjects with few events are drawn towards the cohort, and subjects can differ only in what"
                        + " the model lets vary."
                        + (excited ? " From a branching ratio of 1 (dashed), clusters need never end." : ""),
                new Figure(panels, 2, legend),
                table);
    }

    private static Panel panel(String title, Posterior fit, ResultRows rows, int height) {
        String unit = fit.bound().timeUnit();
        String label = "Background events " + (fit.problem().shape().isPresent() ? "in the first " : "per ") + unit
                + " (log scale)";
        double[] rate = rows.numbers(RATE);
        double least = Arrays.stream(rate).filter(value -> value > 0).min().orElse(1);
        Axis x = rows.size() == 1
                ? Axis.log(label)
                : Axis.log(label).between(least / 2, 2 * Math.max(least, rows.most(RATE)));
        boolean excited = fit.problem().offspring().isPresent();
        double[] sorted = SortedDraws.of(rate).sorted();
        double[] y = excited
                ? rows.numbers(RATIO)
                : Arrays.stream(rate)
                        .map(value -> Arrays.binarySearch(sorted, value) + 1)
                        .toArray();
        List<Mark> marks = new ArrayList<>();
        if (rows.size() <= MOST_WITH_BARS) {
            marks.add(Mark.segments(BARS, rows.numbers(RATE + "_lower"), y, rows.numbers(RATE + "_upper"), y));
            marks.add(Mark.segments(BARS, rate, rows.numbers(RATIO + "_lower"), rate, rows.numbers(RATIO + "_upper")));
        }
        double[] events = rows.numbers("events");
        double size = rows.size() > 1000 ? 0.55 : rows.size() > MOST_WITH_BARS ? 0.8 : 1;
        for (Ink ink : List.of(FEW, MANY)) {
            int[] own = IntStream.range(0, events.length)
                    .filter(k -> (events[k] < FEW_EVENTS) == ink.equals(FEW))
                    .toArray();
            marks.add(Mark.points(
                    ink.sized(size * ink.size()),
                    Arrays.stream(own).mapToDouble(k -> rate[k]).toArray(),
                    Arrays.stream(own).mapToDouble(k -> y[k]).toArray()));
        }
        if (excited) {
            marks.add(Mark.horizontal(Ink.REFERENCE, 1));
        }
        return new Panel(
                title,
                x,
                excited ? Axis.linear("Branching ratio").including(0) : Axis.whole("Subject's rank"),
                height,
                marks);
    }
}
