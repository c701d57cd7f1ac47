package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.report.cohort.Arm;
import org.mixhawkes.report.cohort.BackgroundCurve;
import org.mixhawkes.report.cohort.SmoothedRate;
import org.mixhawkes.report.cohort.Smoother;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.threads.Monitor;

/** The event rate over time: as seen, and beside the fitted background rate. */
final class RatePictures {
    private static final Ink SEEN = Ink.BLACK;
    private static final Ink SEEN_BAND = Ink.GREY.faded(0.22);
    private static final Ink FITTED = Ink.RED.dashed();
    private static final Ink FITTED_BAND = Ink.RED.faded(0.25);

    private RatePictures() {}

    static Drawing smoothed(BoundModel bound, List<Arm> arms) {
        Smoother smoother = Smoother.of(bound);
        Table table = Arrangements.byArm(arms, arm -> SmoothedRate.table(smoother, arm.diaries()));
        int subjects = bound.problem().subjects().size();
        boolean whole = arms.get(0).isAll();
        List<Mark> marks = new ArrayList<>();
        List<Swatch> legend = new ArrayList<>();
        for (Arm arm : arms) {
            Ink ink = whole ? SEEN : Ink.series(legend.size());
            marks.addAll(curve(
                    Arrangements.rowsOf(ResultRows.of(table), arms, arm),
                    "",
                    "rate",
                    ink,
                    whole ? SEEN_BAND : ink.faded(0.16)));
            legend.add(Swatch.line(Phrases.arm(arm), ink));
        }
        legend.add(Swatch.area("95% confidence band", SEEN_BAND));
        // The band of a few last subjects may run off the top, and not flatten the curves.
        double top = 2 * ResultRows.of(table).most("rate");
        Axis y = top > 0 && ResultRows.of(table).most("upper") > top
                ? rateAxis(bound).between(0, top)
                : rateAxis(bound);
        Panel panel = new Panel("", Phrases.time(bound).including(0, smoother.end()), y, 250, marks)
                .above(Arrangements.atRisk(arms));
        String band = arms.stream().anyMatch(arm -> arm.size() >= SmoothedRate.COHORT)
                ? " The band is pointwise and allows for differences between subjects. Where fewer than "
                        + SmoothedRate.FEWEST_FOR_BAND
                        + " are tracked in the window there is no band, and the curve is dotted. It also moves when subjects with high or"
                        + " low rates leave, so it need not be anyone's own trend."
                : " The band is pointwise and approximate. It is widened for counts that vary more than Poisson counts do.";
        return new Drawing(
                "Event rate over time",
                "Events per tracked " + bound.timeUnit() + (subjects > 1 ? " and subject" : "") + ", " + window(bound)
                        + ". No model is used." + band
                        + (subjects > 1 && arms.stream().anyMatch(arm -> arm.size() < SmoothedRate.COHORT)
                                ? " With fewer than " + SmoothedRate.COHORT
                                        + " subjects, a band does not allow for differences between them."
                                : "")
                        + (subjects > 1 ? " At risk: the subjects tracked at that time." : ""),
                new Figure(List.of(panel), 1, whole ? seenKeys(bound) : legend),
                table);
    }

    static Drawing background(Map<String, Posterior> fits, Interval interval, int threads, Monitor monitor) {
        TableBuilder writer = new TableBuilder()
                .labels("fit")
                .numbers("time", "rate", "lower", "upper", "background", "background_lower", "background_upper")
                .numbers("cohort", "cohort_lower", "cohort_upper");
        fits.forEach((name, fit) -> {
            BackgroundCurve.Rates draws = BackgroundCurve.draws(fit, Smoother.of(fit.bound()), threads, monitor);
            List<ResultRows> cells = ResultRows.of(seen(fit.bound())).each();
            for (int cell = 0; cell < cells.size(); cell++) {
                ResultRows row = cells.get(cell);
                writer.add(name).add(row.number("time"), row.number("rate"), row.number("lower"), row.number("upper"));
                for (double[] own : List.of(draws.tracked()[cell], draws.cohort()[cell])) {
                    SortedDraws sample =
                            SortedDraws.of(Double.isNaN(row.number("rate")) ? new double[] {Double.NaN} : own);
                    Interval.Bounds bounds = interval.of(sample);
                    writer.add(sample.median(), bounds.lower(), bounds.upper());
                }
            }
        });
        Table table = writer.table();
        boolean cohorts =
                fits.values().stream().anyMatch(fit -> fit.problem().subjects().size() > 1);
        List<Panel> panels = new ArrayList<>();
        fits.forEach((name, fit) -> {
            ResultRows rows = ResultRows.of(table).where("fit", name);
            List<Mark> marks = new ArrayList<>(curve(rows, "", "rate", SEEN, SEEN_BAND));
            marks.addAll(curve(rows, "background_", "background", FITTED, FITTED_BAND));
            Axis time = Phrases.time(fit.bound()).including(0);
            int height = fits.size() == 1 ? 240 : 170;
            if (cohorts) {
                panels.add(new Panel(
                        Phrases.titled(name, fits.size(), "Whole cohort, as if nobody had left"),
                        time,
                        rateAxis(fit.bound()),
                        height,
                        curve(rows, "cohort_", "cohort", FITTED, FITTED_BAND)));
            }
            panels.add(new Panel(
                            cohorts ? "Only those tracked at the time" : Phrases.titled(name, fits.size(), ""),
                            time,
                            rateAxis(fit.bound()),
                            height,
                            marks)
                    .above(Arrangements.atRisk(List.of(Arm.all(fit.bound())))));
        });
        Posterior first = fits.values().iterator().next();
        List<Swatch> legend = new ArrayList<>(seenKeys(first.bound()));
        legend.add(Swatch.line("Fitted background, median", FITTED));
        legend.add(Swatch.area(interval.label(), FITTED_BAND));

        boolean excited =
                fits.values().stream().anyMatch(fit -> fit.problem().offspring().isPresent());
        return new Drawing(
                "Background rate",
                "The fitted rate of background events"
                        + (cohorts
                                ? ". Read any trend on the left, which is standardised to all subjects. The right moves when subjects with high or low rates leave. It checks the fit, by putting the background of those tracked"
                                : "")
                        + " beside the rate of all events seen. Only the latter is " + window(first.bound()) + ". "
                        + (first.problem().isPartial()
                                ? "The background includes events that the diaries do not show, so it may lie on either side."
                                : excited
                                        ? "Where the model has offspring, the background should lie lower: the gap is the events that the model puts down to earlier ones."
                                        : "With no offspring every event is background, so the two should agree, but for the smoothing."),
                new Figure(Panel.sharingY(panels), 2, legend),
                table);
    }

    private static List<Swatch> seenKeys(BoundModel bound) {
        return List.of(
                Swatch.line(
                        bound.problem().isPartial() ? "Events in the diaries, smoothed" : "All events, smoothed", SEEN),
                Swatch.area("95% confidence band", SEEN_BAND));
    }

    private static Table seen(BoundModel bound) {
        return SmoothedRate.table(
                Smoother.of(bound),
                bound.problem().subjects().stream().map(Subject::diary).toList());
    }

    private static List<Mark> curve(ResultRows rows, String prefix, String centre, Ink line, Ink band) {
        double[] time = rows.numbers("time");
        double[] lower = rows.numbers(prefix + "lower");
        return List.of(
                Mark.band(band, time, lower, rows.numbers(prefix + "upper")),
                Mark.line(line.sized(1).dotted(), time, onlyWhere(rows.numbers(centre), cell -> nearGap(lower, cell))),
                Mark.line(line, time, onlyWhere(rows.numbers(centre), cell -> !Double.isNaN(lower[cell]))));
    }

    private static boolean nearGap(double[] band, int cell) {
        return Double.isNaN(band[Math.max(0, cell - 1)] + band[cell] + band[Math.min(band.length - 1, cell + 1)]);
    }

    private static double[] onlyWhere(double[] values, IntPredicate kept) {
        return IntStream.range(0, values.length)
                .mapToDouble(cell -> kept.test(cell) ? values[cell] : Double.NaN)
                .toArray();
    }

    private static Axis rateAxis(BoundModel bound) {
        return Axis.linear("Events per " + bound.timeUnit()).including(0);
    }

    private static String window(BoundModel bound) {
        return "smoothed over " + ReadingUnit.words(Smoother.of(bound).halfWidth(), bound.timeUnit())
                + " on either side";
    }
}
