package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.checks.SubjectPath;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.threads.Parallel;
import org.mixhawkes.threads.Threads;

/** Some subjects' diaries, with the events that are likely offspring, over the fitted background through time. */
final class PathPicture {
    /** The subjects who are drawn by default, by their place in order of events. */
    private static final double[] RANKS = {0.95, 0.8, 0.6};

    private static final Ink LINE = Ink.BLUE.sized(1.8);
    private static final Ink BAND = Ink.BLUE.faded(0.2);
    private static final Ink BACKGROUND = Ink.of(0x44546A);
    private static final Ink OFFSPRING = Ink.of(0xF08A24);
    private static final Ink UNTRACKED = Ink.of(0xECECEC);

    private record Shown(String name, Posterior fit, Subject subject) {}

    private PathPicture() {}

    static Drawing of(Gallery gallery) {
        Map<String, Posterior> fits = gallery.fits();
        List<String> chosen = gallery.options().get(SimulationPlan.SUBJECT).stream()
                .distinct()
                .toList();
        List<Shown> shown = new ArrayList<>();
        for (String id : chosen.isEmpty()
                ? typical(gallery.data().problem().subjects(), fits.size() > 1 ? 1 : RANKS.length)
                : chosen) {
            fits.forEach((name, fit) -> shown.add(new Shown(
                    name, fit, fit.problem().subjects().get(SimulationPlan.find(List.of(id), fit.problem())[0]))));
        }
        SubjectPath[] paths = new SubjectPath[shown.size()];
        Parallel.run(
                "Tracing the background",
                paths.length,
                gallery.options().get(Threads.OPTION),
                gallery.monitor(),
                k -> paths[k] = new SubjectPath(shown.get(k).fit(), shown.get(k).subject()));
        TableBuilder writer = SubjectPath.columns();
        for (int k = 0; k < paths.length; k++) {
            paths[k].addRows(
                    shown.get(k).name(),
                    gallery.names().of(shown.get(k).subject().id()),
                    gallery.interval(),
                    writer);
        }
        Table table = writer.table();
        ResultRows all = ResultRows.of(table);
        List<Panel> panels = new ArrayList<>();
        all.by("subject")
                .forEach((subject, own) -> own.by("fit").forEach((name, rows) -> {
                    BoundModel bound = Objects.requireNonNull(fits.get(name)).bound();
                    String title = Phrases.titled(
                            name,
                            fits.size(),
                            bound.model().observed().subject().isPresent() ? "Subject " + subject : "");
                    Axis time = Phrases.time(bound).between(0, rows.most("stop"));
                    int height = paths.length == 1 ? 150 : 85;
                    boolean last = panels.size() + 2 == 2 * paths.length;
                    panels.add(
                            new Panel(title, time.bare(), Axis.whole("Events").including(0, 1), height, events(rows)));
                    panels.add(new Panel(
                            "",
                            last ? time : time.labelled(""),
                            Axis.linear("Rate per " + bound.timeUnit()).including(0, own.most("background_upper")),
                            height,
                            background(rows)));
                }));
        boolean excited =
                fits.values().stream().anyMatch(fit -> fit.problem().offspring().isPresent());
        List<Swatch> legend = new ArrayList<>(List.of(Swatch.area("Background events", BACKGROUND)));
        if (excited) {
            legend.add(Swatch.area("Likely offspring", OFFSPRING));
        }
        legend.add(Swatch.line("Background rate", LINE));
        legend.add(Swatch.area(gallery.interval().label(), BAND));
        if (Arrays.stream(all.numbers("count")).anyMatch(Double::isNaN)) {
            legend.add(Swatch.area("Untracked", UNTRACKED));
        }
        return new Drawing(
                "Diary and fitted background",
                "Above, the events in each bin"
                        + (excited
                                ? ". The orange part of a bar is the number that the model expects earlier events to have triggered."
                                : ".")
                        + " Below, the subject's fitted background rate: its posterior mean, with a pointwise band."
                        + (fits.values().stream()
                                        .anyMatch(
                                                fit -> fit.problem().wandering().hasNoise())
                                ? " It leaves out the noise of single bins."
                                : "")
                        + (fits.values().stream()
                                        .allMatch(fit -> fit.problem()
                                                        .wandering()
                                                        .hasSpells()
                                                || fit.problem().wandering().hasRhythm())
                                ? ""
                                : " Without spells(), it can follow only the trend, cycles and covariates.")
                        + (chosen.isEmpty()
                                        && gallery.data().problem().subjects().size() > RANKS.length
                                ? " Subjects are picked from those with more events than most."
                                : ""),
                new Figure(panels, 1, legend),
                table);
    }

    private static List<String> typical(List<Subject> all, int count) {
        List<String> ids = all.stream()
                .sorted(Comparator.comparingInt(one -> one.diary().events()))
                .map(Subject::id)
                .toList();
        return Arrays.stream(RANKS)
                .limit(count)
                .mapToObj(rank -> ids.get((int) (rank * ids.size())))
                .distinct()
                .toList();
    }

    private static List<Mark> events(ResultRows rows) {
        Mark.Boxes background = new Mark.Boxes(BACKGROUND);
        Mark.Boxes offspring = new Mark.Boxes(OFFSPRING);
        for (ResultRows row : rows.where(one -> one.number("count") > 0).each()) {
            double gap = (row.number("stop") - row.number("start")) / 12;
            double split = row.number("count") - row.number("offspring");
            background.add(row.number("start") + gap, 0, row.number("stop") - gap, split);
            offspring.add(row.number("start") + gap, split, row.number("stop") - gap, row.number("count"));
        }
        return List.of(gaps(rows), offspring.mark(), background.mark());
    }

    private static List<Mark> background(ResultRows rows) {
        double[] starts = rows.numbers("start");
        double[] stops = rows.numbers("stop");
        double[] time = IntStream.range(0, stops.length)
                .mapToDouble(k -> (starts[k] + stops[k]) / 2)
                .toArray();
        return List.of(
                gaps(rows),
                Mark.band(BAND, time, rows.numbers("background_lower"), rows.numbers("background_upper")),
                Mark.line(LINE, time, rows.numbers("background")));
    }

    private static Mark gaps(ResultRows rows) {
        Mark.Boxes gaps = new Mark.Boxes(UNTRACKED);
        for (ResultRows row :
                rows.where(one -> Double.isNaN(one.number("count"))).each()) {
            gaps.add(row.number("start"), Double.NEGATIVE_INFINITY, row.number("stop"), Double.POSITIVE_INFINITY);
        }
        return gaps.mark();
    }
}
