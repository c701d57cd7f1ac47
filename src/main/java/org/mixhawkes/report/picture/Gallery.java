package org.mixhawkes.report.picture;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

/** Every picture of some data, or of one or more fits. One that has nothing to show is an {@link InputException}. */
public final class Gallery {
    private final BoundModel data;
    private final Map<String, Posterior> fits;
    private final Interval interval;
    private final SubjectNames names;

    private Gallery(BoundModel data, Map<String, Posterior> fits, Interval interval, SubjectNames names) {
        this.data = data;
        this.fits = fits;
        this.interval = interval;
        this.names = names;
    }

    public static Gallery of(BoundModel data) {
        if (data.problem().subjects().isEmpty()) {
            throw new InputException("No subject has any tracked time, so there is nothing to draw.");
        }
        return new Gallery(data, Map.of(), Interval.DEFAULT, SubjectNames.SHOWN);
    }

    /** Pictures of the data are those of the first fit. */
    public static Gallery of(Map<String, Posterior> fitsByName, Interval interval) {
        if (fitsByName.isEmpty()) {
            throw new InputException("Give at least one fit.");
        }
        return new Gallery(
                fitsByName.values().iterator().next().bound(),
                Collections.unmodifiableMap(new LinkedHashMap<>(fitsByName)),
                interval,
                SubjectNames.SHOWN);
    }

    /** With stand-ins for the subjects' identifiers. Subjects are still chosen by their own. */
    public Gallery hidingIds() {
        List<BoundModel> all = fits.isEmpty()
                ? List.of(data)
                : fits.values().stream().map(Posterior::bound).toList();
        return new Gallery(data, fits, interval, SubjectNames.hiding(all));
    }

    /** Of a spread of subjects, if none is named. */
    public Drawing diary(List<String> subjects) {
        return DiaryPicture.of(data, subjects, names);
    }

    public Drawing rate() {
        return RatePictures.smoothed(data);
    }

    public Drawing cohort() {
        return CohortPicture.of(data);
    }

    /** Of the parameters, if no variable is named. */
    public Drawing trace(List<String> variables) {
        return new ChainPictures(onlyFit(), variables).trace();
    }

    public Drawing rank(List<String> variables) {
        return new ChainPictures(onlyFit(), variables).rank();
    }

    public Drawing forest() {
        return ForestPicture.of(fits(), interval);
    }

    public Drawing background() {
        return RatePictures.background(fits(), interval);
    }

    public Drawing decay() {
        return DecayPicture.of(fits(), interval);
    }

    public Drawing subjects() {
        return SubjectsPicture.of(fits(), interval, names);
    }

    public Drawing groups(Checks checks) {
        return CheckPictures.groups(checks.table(CheckTable.REPLICATES));
    }

    public Drawing statistics(Checks checks) {
        return CheckPictures.statistics(summary(checks));
    }

    public Drawing trajectories(Checks checks) {
        return CheckPictures.trajectories(names.in(checks.table(CheckTable.TRAJECTORIES)), fits());
    }

    public Drawing residuals(Checks checks) {
        return CheckPictures.residuals(checks.table(CheckTable.QQ), fits());
    }

    public Drawing forecast(ForecastPlan plan, Monitor monitor, Notes notes) {
        Table table = Forecasts.table(onlyFit(), plan, monitor, notes);
        return ForecastPicture.of(
                table, plan, data, names.including(ResultRows.of(table).distinct("subject")));
    }

    public Drawing sensitivity(double[] factors, int threads, Monitor monitor, Notes notes) {
        return SensitivityPicture.of(
                Sensitivity.table(onlyFit(), factors, interval, threads, monitor, notes), interval);
    }

    /** Adds the fits' own warnings, under their names if there are several. */
    public void warn(Notes notes) {
        fits.forEach((name, fit) -> {
            Notes own = new Notes(notes.caller());
            Warnings.of(fit, own);
            own.warnings().forEach(warning -> notes.warn(Phrases.titled(name, fits.size(), warning)));
        });
    }

    public Map<String, Posterior> fits() {
        if (fits.isEmpty()) {
            throw new InputException("This picture needs a fit. Data alone give diary, rate and cohort.");
        }
        return fits;
    }

    /** These fits alone, with the same names for subjects. */
    public Gallery only(List<String> fitNames) {
        Map<String, Posterior> kept = new LinkedHashMap<>(fits);
        kept.keySet().retainAll(fitNames);
        return new Gallery(kept.values().iterator().next().bound(), kept, interval, names);
    }

    /** The median of one subject only repeats the mean. */
    public Table summary(Checks checks) {
        boolean several =
                fits.values().stream().anyMatch(fit -> fit.problem().subjects().size() > 1);
        return ResultRows.of(checks.table(CheckTable.SUMMARY))
                .where(row -> several || !row.text("statistic").equals("median_events"))
                .table();
    }

    public BoundModel data() {
        return data;
    }

    public Interval interval() {
        return interval;
    }

    public SubjectNames names() {
        return names;
    }

    private Posterior onlyFit() {
        if (fits().size() > 1) {
            throw new InputException("This picture is of one fit, but " + fits.size() + " were given.");
        }
        return fits.values().iterator().next();
    }
}
