package org.mixhawkes;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.report.Report;
import org.mixhawkes.report.ReportPlan;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Threads;
import org.mixhawkes.workflow.Version;

/**
 * The pictures of the {@code plot} command, under the same names, and the report. A picture that has nothing to show
 * is an {@link org.mixhawkes.text.InputException} that says why. Immutable.
 */
public final class Pictures {
    private final Gallery gallery;
    private final List<String> dataWarnings;

    private Pictures(Gallery gallery, List<String> dataWarnings) {
        this.gallery = gallery;
        this.dataWarnings = dataWarnings;
    }

    /** Data alone, which give {@link #diary}, {@link #rate} and {@link #cohort}. */
    public static Pictures of(Model model, Data data) {
        Notes notes = new Notes();
        return new Pictures(Gallery.of(data.bind(model, notes)), notes.warnings());
    }

    public static Pictures of(Fit fit) {
        return of(Map.of("fit", fit));
    }

    /** Fits side by side, in the map's order, with the first one's kind of interval. */
    public static Pictures of(Map<String, Fit> fitsByName) {
        Map<String, Posterior> fits = new LinkedHashMap<>();
        fitsByName.forEach((name, fit) -> fits.put(name, fit.posterior()));
        Interval interval =
                fitsByName.values().stream().findFirst().map(Fit::interval).orElse(Interval.DEFAULT);
        return new Pictures(Gallery.of(fits, interval), List.of());
    }

    /** These pictures, with numbers in place of the subjects' identifiers. */
    public Pictures hidingIds() {
        return new Pictures(gallery.hidingIds(), dataWarnings);
    }

    /** Of up to 30 subjects, if none is named. */
    public Picture diary(String... subjects) {
        return picture(notes -> gallery.diary(List.of(subjects)));
    }

    public Picture rate() {
        return picture(notes -> gallery.rate());
    }

    public Picture cohort() {
        return picture(notes -> gallery.cohort());
    }

    /** Of the parameters, if no variable is named. */
    public Picture trace(String... variables) {
        return picture(notes -> gallery.trace(List.of(variables)));
    }

    public Picture rank(String... variables) {
        return picture(notes -> gallery.rank(List.of(variables)));
    }

    public Picture forest() {
        return picture(notes -> gallery.forest());
    }

    public Picture background() {
        return picture(notes -> gallery.background());
    }

    public Picture decay() {
        return picture(notes -> gallery.decay());
    }

    public Picture subjects() {
        return picture(notes -> gallery.subjects());
    }

    public Picture groups(PpcOptions options) {
        return check(options, Gallery::groups);
    }

    public Picture statistics(PpcOptions options) {
        return check(options, Gallery::statistics);
    }

    public Picture trajectories(PpcOptions options) {
        return check(options, Gallery::trajectories);
    }

    public Picture residuals(PpcOptions options) {
        return check(options, Gallery::residuals);
    }

    public Picture forecast(ForecastOptions options) {
        return picture(notes -> gallery.forecast(options.plan(notes), Monitor.SILENT, notes));
    }

    /** Refits at each factor. */
    public Picture sensitivity(double... factors) {
        int threads = Threads.available();
        return picture(notes -> gallery.sensitivity(factors, threads, Monitor.SILENT, notes));
    }

    /**
     * Writes one self-contained page of HTML.
     *
     * @param without slow parts to leave out: "checks" or "comparison"
     * @return the warnings, which the page also gives
     */
    public List<String> report(Path file, PpcOptions checks, String... without) {
        ReportPlan plan = new ReportPlan(checks.plan(), ReportPlan.SlowPart.named(List.of(without)), Version.current());
        AtomicFile.requireWritable(file, List.of());
        Notes notes = new Notes();
        AtomicFile.writeOrdinary(file, AtomicFile.text(Report.html(gallery, plan, Monitor.SILENT, notes)));
        return notes.warnings();
    }

    private Picture check(PpcOptions options, BiFunction<Gallery, Checks, Drawing> draw) {
        return picture(notes -> draw.apply(gallery, Checks.of(gallery.fits(), options.plan(), Monitor.SILENT, notes)));
    }

    private Picture picture(Function<Notes, Drawing> draw) {
        return new Picture(notes -> {
            dataWarnings.forEach(notes::warn);
            gallery.warn(notes);
            return draw.apply(notes);
        });
    }
}
