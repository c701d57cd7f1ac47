package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.design.FactorPattern;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;

/** How the risk that one event adds, a·exp(−δt), fades. */
final class DecayPicture {
    private static final int POINTS = 60;
    private static final int MOST_DRAWS = 4_000;
    private static final double MEAN_LAGS = 4.5;
    private static final Ink BAND = Ink.BLUE.faded(0.25);

    private DecayPicture() {}

    static Drawing of(Map<String, Posterior> fits, Interval interval) {
        TableBuilder writer = new TableBuilder()
                .labels("fit")
                .numbers("time", "added_rate", "added_rate_lower", "added_rate_upper")
                .numbers("percent_left", "percent_left_lower", "percent_left_upper");
        fits.forEach((name, fit) -> {
            if (fit.problem().offspring().isPresent()) {
                addRows(writer, name, fit, interval);
            }
        });
        Table table = writer.table();
        if (table.rowCount() == 0) {
            throw new InputException("The model has offspring ~ none, so an event adds no risk that could decay.");
        }
        List<Panel> panels = new ArrayList<>();
        fits.forEach((name, fit) -> {
            ResultRows rows = ResultRows.of(table).where("fit", name);
            String unit = fit.bound().timeUnit();
            ReadingUnit reading = ReadingUnit.of(rows.most("time"), unit);
            Axis x = Axis.linear("Time since the event (" + reading.word() + "s)");
            String title = Phrases.titled(name, fits.size(), "");
            int height = fits.size() == 1 ? 200 : 140;
            if (rows.size() > 0) {
                panels.add(new Panel(
                        title,
                        x,
                        Axis.linear("Added events per " + unit).including(0),
                        height,
                        curve(rows, reading, "added_rate")));
                panels.add(new Panel(
                        "",
                        x,
                        Axis.linear("Added risk left (%)").including(0),
                        height,
                        curve(rows, reading, "percent_left")));
            }
        });
        boolean varies = fits.values().stream()
                .map(Posterior::problem)
                .anyMatch(problem -> problem.has(Parameter.VAR_OFFSPRING)
                        || problem.columns(Part.OFFSPRING).size() > 1);
        return new Drawing(
                "Risk after an event",
                fits.entrySet().stream()
                                .filter(fit -> fit.getValue().lacksClustering())
                                .map(
                                        fit -> Phrases.titled(
                                                fit.getKey(),
                                                fits.size(),
                                                "There is no evidence of clustering, so the curves show the prior, and not a lag. "))
                                .collect(Collectors.joining())
                        + "The rate that one event adds to the background" + (varies ? " for an average subject" : "")
                        + " (left), and the share of it that is left (right). Each later event adds its own, so a"
                        + " cluster lasts longer than this curve."
                        + (fits.size() == 1 && !fits.values().iterator().next().lacksClustering()
                                ? Phrases.shortLag(fits.values().iterator().next())
                                : ""),
                new Figure(
                        panels,
                        2,
                        List.of(Swatch.line("Posterior median", Ink.BLUE), Swatch.area(interval.label(), BAND))),
                table);
    }

    private static void addRows(TableBuilder writer, String name, Posterior fit, Interval interval) {
        List<Subject> subjects = fit.problem().subjects();
        double[] row = new double[subjects.get(0).offspring().rows()[0].length];
        double offset = 0;
        for (Subject subject : subjects) {
            Covariates own = subject.offspring();
            double start = 0;
            for (int step = 0; start < subject.diary().end(); step++) {
                double stop = Math.min(own.ends()[step], subject.diary().end());
                double weight = (stop - start) / subject.diary().end() / subjects.size();
                double[] values = own.rows()[own.rowOfStep()[step]];
                Arrays.setAll(row, k -> row[k] + weight * values[k]);
                offset += weight * own.offsets()[own.rowOfStep()[step]];
                start = stop;
            }
        }
        double scale = Math.exp(offset);
        double[] ratio = thinned(fit.branchingRatio(new FactorPattern("average", row, subjects.size()))
                .draws());
        double[] decay = thinned(fit.variable(Parameter.DECAY.word()).draws());
        double last = MEAN_LAGS / SortedDraws.of(decay).median();
        for (int point = 0; point <= POINTS; point++) {
            double time = last * point / POINTS;
            SortedDraws added = sample(decay.length, k -> scale * ratio[k] * decay[k] * Math.exp(-decay[k] * time));
            SortedDraws left = sample(decay.length, k -> 100 * Math.exp(-decay[k] * time));
            writer.add(name)
                    .add(
                            time,
                            added.median(),
                            interval.of(added).lower(),
                            interval.of(added).upper())
                    .add(
                            left.median(),
                            interval.of(left).lower(),
                            interval.of(left).upper());
        }
    }

    private static double[] thinned(double[][] draws) {
        double[] pooled = Arrays.stream(draws).flatMapToDouble(Arrays::stream).toArray();
        int count = Math.min(MOST_DRAWS, pooled.length);
        return IntStream.range(0, count)
                .mapToDouble(k -> pooled[(int) ((long) k * pooled.length / count)])
                .toArray();
    }

    private static SortedDraws sample(int size, IntToDoubleFunction value) {
        return SortedDraws.of(IntStream.range(0, size).mapToDouble(value).toArray());
    }

    private static List<Mark> curve(ResultRows rows, ReadingUnit reading, String column) {
        double[] time = Arrays.stream(rows.numbers("time"))
                .map(value -> value * reading.factor())
                .toArray();
        return List.of(
                Mark.band(BAND, time, rows.numbers(column + "_lower"), rows.numbers(column + "_upper")),
                Mark.line(Ink.BLUE, time, rows.numbers(column)));
    }
}
