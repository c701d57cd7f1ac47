package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.prediction.forecast.Forecast;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.text.Words;

/** Subjects' forecasts: events in each step, events in all, and the chances of an event and of a cluster. */
final class ForecastPicture {
    private static final int SHOWN = 4;
    private static final Ink BAND = Ink.BLUE.faded(0.22);
    private static final Ink REPORTED = Ink.BLUE.dotted();
    private static final Ink MEDIAN = Ink.BLACK.dashed();
    private static final Ink ANY = Ink.series(2).solid();
    private static final Ink CLUSTER = Ink.RED.dashed();

    private ForecastPicture() {}

    static Drawing of(Forecast forecast, ForecastPlan plan, BoundModel bound, SubjectNames names) {
        List<ResultRows> all =
                List.copyOf(ResultRows.of(forecast.forReading()).by("subject").values());
        List<ResultRows> shown = plan.chosenIds().isEmpty()
                ? Arrangements.evenlySpaced(
                        all.stream()
                                .sorted(Comparator.comparingDouble(
                                        rows -> -rows.most(runsAway(rows) ? "total_median" : "total_mean")))
                                .toList(),
                        SHOWN)
                : all;
        boolean missed = forecast.table().columns().stream()
                .anyMatch(column -> column.name().equals("reported_total_mean"));
        String unit = bound.timeUnit();
        Axis x = Axis.linear("Time ahead (" + unit + "s)").including(0);
        double step = shown.get(0).number("ahead");
        String perStep = step == 1 ? "Events per " + unit : "Events in each step";
        int height = shown.size() == 1 ? 190 : 120;
        List<Panel> panels = new ArrayList<>();
        for (ResultRows rows : shown) {
            double[] ahead = fromZero(rows, "ahead");
            double[] corners = IntStream.range(1, 2 * ahead.length - 1)
                    .mapToDouble(k -> ahead[k / 2])
                    .toArray();
            List<Mark> totals = new ArrayList<>(List.of(
                    Mark.band(BAND, ahead, fromZero(rows, "total_lower"), fromZero(rows, "total_upper")),
                    Mark.line(MEDIAN, ahead, fromZero(rows, "total_median")),
                    Mark.line(Ink.BLUE, ahead, fromZero(rows, "total_mean"))));
            if (missed) {
                totals.add(Mark.line(REPORTED, ahead, fromZero(rows, "reported_total_mean")));
            }
            String exploded =
                    rows.most("p_exploded") > 0 ? Phrases.percent(rows.most("p_exploded")) + " of futures explode" : "";
            panels.add(new Panel(
                    "Subject " + names.of(rows.text("subject")),
                    x,
                    upTo(perStep, rows, ""),
                    height,
                    List.of(
                            Mark.band(BAND, corners, twice(rows, "lower"), twice(rows, "upper")),
                            Mark.line(MEDIAN, corners, twice(rows, "median")),
                            Mark.line(Ink.BLUE, corners, twice(rows, "mean")))));
            panels.add(new Panel(exploded, x, upTo("Events so far", rows, "total_"), height, totals));
            panels.add(new Panel(
                    "",
                    x,
                    Axis.linear("Chance so far").including(0, 1),
                    height,
                    List.of(
                            Mark.line(ANY, ahead, fromZero(rows, "p_any")),
                            Mark.line(CLUSTER, ahead, fromZero(rows, "p_cluster")))));
        }
        double window = plan.window(bound);
        String cluster = plan.clusterSize() + " or more events within " + Words.rounded(window) + " " + unit
                + (window == 1 ? "" : "s");
        List<Swatch> legend = new ArrayList<>(List.of(
                Swatch.line("Expected", Ink.BLUE),
                Swatch.line("Median", MEDIAN),
                Swatch.area(Words.rounded(100 * plan.intervalLevel()) + "% prediction interval", BAND),
                Swatch.line("Any event", ANY),
                Swatch.line(cluster, CLUSTER)));
        if (missed) {
            legend.add(1, Swatch.line("Expected to be reported", REPORTED));
        }
        int[] kept =
                shown.stream().flatMapToInt(rows -> Arrays.stream(rows.rows())).toArray();
        return new Drawing(
                "Forecast",
                "Events from the end of each diary"
                        + (step == 1 ? "" : ", in steps of " + Words.rounded(step) + " " + unit + "s")
                        + ". Each subject has their own scale."
                        + (shown.size() < all.size()
                                ? " These are " + SHOWN + " of " + Words.count(all.size(), "subject")
                                        + ", evenly spaced in rank from the most expected events to the fewest."
                                : "")
                        + (shown.stream().anyMatch(ForecastPicture::runsAway)
                                ? " An expected count that runaway futures distort is not drawn, and a band that reaches the top goes on beyond it."
                                : "")
                        + " This is a research tool, and not a medical device.",
                new Figure(panels, 3, legend),
                names.in(new ResultRows(forecast.table(), kept).table()));
    }

    private static boolean runsAway(ResultRows rows) {
        return Double.isNaN(rows.number("mean"));
    }

    /** The interval sets the scale, unless runaway futures take it so far that the median could not be read. */
    private static Axis upTo(String label, ResultRows rows, String prefix) {
        double upper = Math.max(1, rows.most(prefix + "upper"));
        double top = 1.15
                * (runsAway(rows)
                        ? Math.min(upper, 10 * Math.max(2, rows.most(prefix + "median")))
                        : Math.max(upper, rows.most(prefix + "mean")));
        return Axis.linear(label).between(-0.03 * top, top);
    }

    private static double[] fromZero(ResultRows rows, String column) {
        return DoubleStream.concat(DoubleStream.of(0), Arrays.stream(rows.numbers(column)))
                .toArray();
    }

    private static double[] twice(ResultRows rows, String column) {
        return Arrays.stream(rows.numbers(column))
                .flatMap(value -> DoubleStream.of(value, value))
                .toArray();
    }
}
