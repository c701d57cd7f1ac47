package org.mixhawkes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.report.ReportPlan;
import org.mixhawkes.report.cohort.Arms;
import org.mixhawkes.report.cohort.PercentChange;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.command.PictureCommands;
import org.mixhawkes.workflow.request.Request;

/**
 * The pictures of the {@code plot} command, under the same names, and the report. A picture that has nothing to show
 * is an {@link org.mixhawkes.text.InputException} that says why. Immutable.
 */
public final class Pictures {
    private final Options shown;
    private final List<String> dataWarnings;

    /** Refuses at once what has nothing to draw. */
    private Pictures(Options shown, List<String> dataWarnings) {
        this.shown = shown;
        this.dataWarnings = dataWarnings;
        new Request(shown).answer(PictureCommands::gallery);
    }

    /** Data alone, which give {@link #diary}, {@link #rate}, {@link #cohort}, {@link #mcf} and {@link #change}. */
    public static Pictures of(Model model, Data data) {
        Request request = new Request(data.under(model));
        Options bound = data.under(model).with(PictureCommands.BOUND, request.answer(Request::bound));
        return new Pictures(bound, request.notes().warnings());
    }

    public static Pictures of(Fit fit) {
        return of(Map.of("fit", fit));
    }

    /** Fits side by side, in the map's order, with the first one's kind of interval. */
    public static Pictures of(Map<String, Fit> fitsByName) {
        return new Pictures(Fit.all(fitsByName), List.of());
    }

    /** These pictures, with numbers in place of the subjects' identifiers. */
    public Pictures hidingIds() {
        return new Pictures(shown.with(Gallery.HIDE_IDS, true), dataWarnings);
    }

    /** These pictures, with this text above them in place of their own titles. An empty one gives none. */
    public Pictures titled(String title) {
        return new Pictures(shown.with(Gallery.TITLE, title), dataWarnings);
    }

    /** These pictures, with the subjects divided by a factor in {@link #rate}, {@link #cohort}, {@link #mcf}, {@link #change} and the report. */
    public Pictures by(String column) {
        return new Pictures(shown.with(Arms.BY, column), dataWarnings);
    }

    /** These pictures of fits, with a table of the columns that the model does not use, for {@link #by} and {@link #change(String, double)}. */
    public Pictures withSubjects(Data subjects) {
        return new Pictures(shown.and(subjects.asSubjects()), dataWarnings);
    }

    /** These pictures, whose {@link #report} may replace a fit or data. */
    public Pictures force() {
        return new Pictures(shown.with(FileContents.FORCE, true), dataWarnings);
    }

    /** Of up to 30 subjects, if none is named. */
    public Picture diary(String... subjects) {
        return picture(PictureKind.DIARY, shown.with(SimulationPlan.SUBJECT, List.of(subjects)));
    }

    public Picture rate() {
        return picture(PictureKind.RATE, shown);
    }

    public Picture cohort() {
        return picture(PictureKind.COHORT, shown);
    }

    /** The mean cumulative function. The options bear on the fitted one, which only fits have. */
    public Picture mcf(PpcOptions options) {
        return picture(PictureKind.MCF, shown.and(options.options));
    }

    /** Percent change by subject, from the baseline that ends at this time. */
    public Picture change(double baseline) {
        return picture(PictureKind.CHANGE, shown.with(PercentChange.BASELINE, baseline));
    }

    /** Percent change by subject, from this column of events per so many units of time. */
    public Picture change(String baselineRate, double per) {
        return picture(
                PictureKind.CHANGE,
                shown.with(PercentChange.BASELINE_RATE, baselineRate).with(PercentChange.BASELINE_PER, per));
    }

    /** Of the parameters, if no variable is named. */
    public Picture trace(String... variables) {
        return picture(PictureKind.TRACE, shown.with(Gallery.VARIABLE, List.of(variables)));
    }

    public Picture rank(String... variables) {
        return picture(PictureKind.RANK, shown.with(Gallery.VARIABLE, List.of(variables)));
    }

    public Picture forest() {
        return picture(PictureKind.FOREST, shown);
    }

    /** The effect of each of these terms, or of all if none is named. */
    public Picture terms(String... terms) {
        return picture(PictureKind.TERMS, shown.with(Gallery.TERM, List.of(terms)));
    }

    public Picture background() {
        return picture(PictureKind.BACKGROUND, shown);
    }

    /** Diaries with their fitted background and likely offspring. Of up to three subjects, if none is named. */
    public Picture path(String... subjects) {
        return picture(PictureKind.PATH, shown.with(SimulationPlan.SUBJECT, List.of(subjects)));
    }

    public Picture decay() {
        return picture(PictureKind.DECAY, shown);
    }

    public Picture subjects() {
        return picture(PictureKind.SUBJECTS, shown);
    }

    public Picture groups(PpcOptions options) {
        return picture(PictureKind.GROUPS, shown.and(options.options));
    }

    public Picture statistics(PpcOptions options) {
        return picture(PictureKind.STATISTICS, shown.and(options.options));
    }

    public Picture trajectories(PpcOptions options) {
        return picture(PictureKind.TRAJECTORIES, shown.and(options.options));
    }

    public Picture residuals(PpcOptions options) {
        return picture(PictureKind.RESIDUALS, shown.and(options.options));
    }

    public Picture forecast(ForecastOptions options) {
        return picture(PictureKind.FORECAST, shown.and(options.all()));
    }

    /** Refits at each factor. */
    public Picture sensitivity(double... factors) {
        return picture(
                PictureKind.SENSITIVITY,
                shown.with(Sensitivity.FACTORS, DoubleStream.of(factors).boxed().toList()));
    }

    /** The estimates at each of these probabilities that an event is written down. */
    public Picture sensitivityToReported(double... probabilities) {
        return picture(
                PictureKind.SENSITIVITY,
                shown.with(
                        Sensitivity.REPORTED,
                        DoubleStream.of(probabilities).boxed().toList()));
    }

    /**
     * Writes one self-contained page of HTML.
     *
     * @param without slow parts to leave out: "checks" or "comparison"
     * @return the warnings, which the page also gives
     */
    public List<String> report(Path file, PpcOptions checks, String... without) {
        Request request = new Request(shown.and(checks.options)
                .set(ReportPlan.WITHOUT, List.of(without))
                .set(Request.PATH, file));
        request.answer(PictureCommands::report);
        return request.notes().warnings();
    }

    private Picture picture(PictureKind kind, Options options) {
        Request request = new Request(options);
        dataWarnings.forEach(request.notes()::warn);
        return new Picture(kind, request);
    }
}
