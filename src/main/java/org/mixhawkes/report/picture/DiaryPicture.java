package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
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
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** The diaries as a raster: a line for each subject, with a tick wherever there were events. */
final class DiaryPicture {
    private static final int SHOWN = 30;
    private static final Ink TRACKED = Ink.of(0x7A7A7A);
    private static final Ink UNTRACKED = Ink.of(0xF5DFA8);
    private static final int[] SHADES = {0x74B3DC, 0x3C8DC4, 0x1761A5, 0x08306B, 0x000000};

    private DiaryPicture() {}

    static Drawing of(BoundModel bound, List<String> chosen, SubjectNames names) {
        List<Subject> all = bound.problem().subjects();
        List<Subject> subjects = chosen.isEmpty() ? spread(all) : find(all, chosen);
        Table table = table(subjects, names);
        ResultRows rows = ResultRows.of(table);
        Axis time = Phrases.time(bound).including(0);
        List<Swatch> legend = new ArrayList<>(List.of(Swatch.line("Tracked", TRACKED)));
        if (rows.where("kind", "untracked").size() > 0) {
            legend.add(Swatch.area("Untracked", UNTRACKED));
        }
        List<Panel> panels = new ArrayList<>(List.of(raster(rows, time, bound, legend)));
        String caption = "Each line is a subject's follow-up. Ticks mark events"
                + (bound.binWidth().isPresent() ? ", darker for a higher count." : ".")
                + (legend.get(legend.size() > 1 ? 1 : 0).ink().equals(UNTRACKED)
                        ? " Nothing is known of untracked time: it is not time without events."
                        : "");
        if (subjects.size() == 1) {
            panels.add(bound.binWidth().isPresent() ? counts(rows, time) : cumulative(rows, time));
            caption += " Below are the same events " + (bound.binWidth().isPresent() ? "as counts." : "added up.");
        } else if (chosen.isEmpty()) {
            caption += subjects.size() < all.size()
                    ? " These are " + SHOWN + " of " + Words.count(all.size(), "subject")
                            + ", evenly spaced in rank from the highest event rate to the lowest."
                    : " Subjects are in order of event rate, highest first.";
        }
        return new Drawing("Diaries", caption, new Figure(Panel.sharingX(panels), 1, legend), table);
    }

    private static List<Subject> spread(List<Subject> all) {
        List<Subject> sorted = all.stream()
                .sorted(Comparator.comparingDouble(
                        one -> -one.diary().events() / one.diary().trackedTime()))
                .toList();
        return Arrangements.evenlySpaced(sorted, SHOWN);
    }

    private static List<Subject> find(List<Subject> all, List<String> ids) {
        List<String> known = all.stream().map(Subject::id).toList();
        List<Subject> found = new ArrayList<>();
        for (String id : ids.stream().distinct().toList()) {
            if (!known.contains(id)) {
                throw new InputException("The data have no subject '" + id + "'." + Spelling.suggestion(id, known)
                        + " They have " + Words.list(known) + ".");
            }
            found.add(all.get(known.indexOf(id)));
        }
        return found;
    }

    private static Table table(List<Subject> subjects, SubjectNames names) {
        TableBuilder table = new TableBuilder().labels("subject", "kind").numbers("start", "stop", "count");
        for (Subject subject : subjects) {
            Diary diary = subject.diary();
            String name = names.of(subject.id());
            double[] edges = diary.edges();
            int runStart = 0;
            for (int k = 0; k < diary.stretches(); k++) {
                boolean untracked = !diary.stretch(k).isTracked();
                if (untracked
                        || k + 1 == diary.stretches()
                        || !diary.stretch(k + 1).isTracked()) {
                    table.add(name, untracked ? "untracked" : "tracked").add(edges[runStart], edges[k + 1], Double.NaN);
                    runStart = k + 1;
                }
                if (diary.stretch(k).count() > 0) {
                    table.add(name, "events")
                            .add(edges[k], edges[k + 1], diary.stretch(k).count());
                }
            }
            Arrays.stream(diary.times()).forEach(at -> table.add(name, "events").add(at, at, 1));
        }
        return table.table();
    }

    private static Panel raster(ResultRows rows, Axis time, BoundModel bound, List<Swatch> legend) {
        List<String> subjects = rows.distinct("subject");
        int[] least = shadeStarts(rows.where("kind", "events").numbers("count"));
        List<Mark.Boxes> shades = new ArrayList<>();
        for (int k = 0; k < least.length; k++) {
            Ink ink = Ink.of(SHADES[least.length == 1 ? 2 : k * (SHADES.length - 1) / (least.length - 1)]);
            int most = k + 1 < least.length ? least[k + 1] - 1 : (int) rows.most("count");
            boolean open = k + 1 == least.length
                    && bound.problem().subjects().stream()
                            .anyMatch(one ->
                                    one.diary().has(bin -> bin.most() > most && bin.count() <= most && bin.isRange()));
            String text = open
                    ? least[k] + " or more events"
                    : (least[k] == most ? "" : least[k] + "–") + Words.count(most, "event");
            legend.add(Swatch.area(bound.binWidth().isPresent() ? text : "Event", ink));
            shades.add(new Mark.Boxes(ink));
        }
        Mark.Boxes tracked = new Mark.Boxes(TRACKED);
        Mark.Boxes untracked = new Mark.Boxes(UNTRACKED);
        double narrow = rows.most("stop") / 400;
        for (ResultRows row : rows.each()) {
            int y = subjects.indexOf(row.text("subject"));
            double start = row.number("start");
            double stop = row.number("stop");
            if (row.number("count") > 0) {
                int found = Arrays.binarySearch(least, (int) row.number("count"));
                // Wide bins keep a gap between them, so that each can be told from the next.
                double gap = stop - start > 3 * narrow ? narrow / 2 : 0;
                shades.get(found >= 0 ? found : -found - 2).add(start + gap, y - 0.34, stop - gap, y + 0.34);
            } else if (row.text("kind").equals("tracked")) {
                tracked.add(start, y - 0.06, stop, y + 0.06);
            } else {
                untracked.add(start, y - 0.18, stop, y + 0.18);
            }
        }
        List<Mark> marks = new ArrayList<>(List.of(untracked.mark(), tracked.mark()));
        shades.forEach(shade -> marks.add(shade.mark()));
        if (subjects.size() == 1) {
            boolean named = bound.model().observed().subject().isPresent();
            return new Panel("", time.labelled(""), Axis.rows("", named ? subjects : List.of("")), 34, marks);
        }
        return new Panel("", time, Axis.rows("Subject", subjects), Math.max(60, 15 * subjects.size()), marks);
    }

    /** The least count of each shade. Shades follow the counts' quantiles, so that they suit any data. */
    private static int[] shadeStarts(double[] counts) {
        if (counts.length == 0) {
            return new int[0];
        }
        SortedDraws sample = SortedDraws.of(counts);
        int[] least = new int[SHADES.length];
        double[] shares = {0, 0.4, 0.7, 0.9, 0.98};
        least[0] = (int) sample.quantile(0);
        for (int k = 1; k < least.length; k++) {
            least[k] = Math.max(least[k - 1] + 1, (int) Math.ceil(sample.quantile(shares[k])));
        }
        return Arrays.stream(least).filter(count -> count <= sample.quantile(1)).toArray();
    }

    private static Panel counts(ResultRows rows, Axis time) {
        Mark.Boxes bars = new Mark.Boxes(Ink.BLUE);
        for (ResultRows row : rows.where("kind", "events").each()) {
            bars.add(row.number("start"), 0, row.number("stop"), row.number("count"));
        }
        return new Panel(
                "", time, Axis.whole("Events in the bin").including(0, 1), 180, List.of(gaps(rows), bars.mark()));
    }

    private static Panel cumulative(ResultRows rows, Axis time) {
        double[] times = rows.where("kind", "events").numbers("stop");
        double[] x = DoubleStream.concat(
                        DoubleStream.concat(
                                DoubleStream.of(0), Arrays.stream(times).flatMap(at -> DoubleStream.of(at, at))),
                        DoubleStream.of(rows.most("stop")))
                .toArray();
        double[] y =
                IntStream.range(0, x.length).map(k -> k / 2).asDoubleStream().toArray();
        return new Panel("", time, Axis.whole("Events so far"), 180, List.of(gaps(rows), Mark.line(Ink.BLUE, x, y)));
    }

    private static Mark gaps(ResultRows rows) {
        Mark.Boxes gaps = new Mark.Boxes(UNTRACKED);
        for (ResultRows row : rows.where("kind", "untracked").each()) {
            gaps.add(row.number("start"), Double.NEGATIVE_INFINITY, row.number("stop"), Double.POSITIVE_INFINITY);
        }
        return gaps.mark();
    }
}
