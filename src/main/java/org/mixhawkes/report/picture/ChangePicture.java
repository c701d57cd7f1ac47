package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.report.cohort.Arm;
import org.mixhawkes.report.cohort.PercentChange;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** Each subject's percent change from baseline, as a bar, from the largest rise to the largest fall. */
final class ChangePicture {
    private static final double RESPONSE = -50;
    private static final double HIGHEST = 150;
    private static final String CHANGE = "percent_change";

    private ChangePicture() {}

    static Drawing of(Gallery gallery) {
        Table all = gallery.names().in(PercentChange.table(gallery.data(), gallery.options()));
        double[] known = Arrays.stream(ResultRows.of(all).numbers(CHANGE))
                .filter(Double::isFinite)
                .toArray();
        if (known.length == 0) {
            throw new InputException(
                    "No subject has both events in the baseline and tracked time after it, so there is no percent change to draw.");
        }
        double most = ResultRows.of(all).most(CHANGE);
        Axis y = Axis.linear("Change from baseline (%)").between(-104, Math.min(HIGHEST, Math.max(25, 1.05 * most)));
        Map<String, Table> parts = new LinkedHashMap<>();
        List<Panel> panels = new ArrayList<>();
        for (Arm arm : gallery.arms()) {
            // In order of change, which also keeps the order of hidden identifiers out of the table.
            double[] changes = ResultRows.of(all).numbers(CHANGE);
            ResultRows rows = new ResultRows(
                    all,
                    Arrays.stream(arm.places())
                            .boxed()
                            .sorted(Comparator.comparingDouble(place -> -changes[place]))
                            .mapToInt(Integer::intValue)
                            .toArray());
            parts.put(arm.name(), rows.table());
            panels.add(panel(
                    arm,
                    Arrays.stream(rows.numbers(CHANGE)).filter(Double::isFinite).toArray(),
                    y,
                    Ink.series(panels.size())));
        }
        int unknown = all.rowCount() - known.length;
        long beyond = Arrays.stream(known).filter(change -> change > HIGHEST).count();
        String unit = gallery.data().timeUnit();
        return new Drawing(
                "Percent change by subject",
                "Each bar is a subject's events per tracked " + unit
                        + gallery.options()
                                .find(PercentChange.BASELINE)
                                .map(end ->
                                        " after " + unit + " " + Words.number(end) + ", against the same up to then")
                                .orElseGet(() -> ", against '"
                                        + gallery.options().get(PercentChange.BASELINE_RATE)
                                        + "', which is taken as events in "
                                        + ReadingUnit.words(gallery.options().get(PercentChange.BASELINE_PER), unit))
                        + ". No model is used: chance alone makes large changes in a few events, so one bar is not that subject's response."
                        + (beyond > 0
                                ? " Off the top: " + Words.count(beyond, "bar") + ", up to +"
                                        + Phrases.plain(Math.rint(most)) + "%."
                                : "")
                        + (unknown > 0
                                ? " Not shown, for want of baseline events or of tracked time after them: "
                                        + Words.count(unknown, "subject") + "."
                                : ""),
                new Figure(panels, 2, List.of(Swatch.line("Half the baseline rate", Ink.REFERENCE))),
                Arrangements.stacked("group", parts));
    }

    private static Panel panel(Arm arm, double[] changes, Axis y, Ink ink) {
        Mark.Boxes bars = new Mark.Boxes(ink);
        for (int k = 0; k < changes.length; k++) {
            bars.add(k + 0.6, 0, k + 1.4, changes[k]);
        }
        long halved = Arrays.stream(changes)
                .filter(change -> change <= RESPONSE + 1e-9)
                .count();
        double median = changes.length == 0
                ? Double.NaN
                : Math.rint(SortedDraws.of(changes).median());
        String summary = changes.length == 0
                ? "No change is known"
                : "Median " + (median > 0 ? "+" : "") + Phrases.plain(median) + "%; " + halved + " of " + changes.length
                        + " at least halved";
        return new Panel(
                arm.isAll() ? summary : Phrases.arm(arm) + ". " + summary,
                Axis.whole("Subjects, in order of change").between(0.2, Math.max(1, changes.length) + 0.8),
                y,
                230,
                List.of(
                        bars.mark(),
                        Mark.horizontal(Ink.BLACK.sized(0.8), 0),
                        Mark.horizontal(Ink.REFERENCE, RESPONSE)));
    }
}
