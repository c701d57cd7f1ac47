package org.mixhawkes.report.picture;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.report.cohort.Arm;
import org.mixhawkes.report.cohort.Arms;
import org.mixhawkes.report.cohort.PercentChange;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;

/** What a {@link PictureKind} is drawn from: some data or fits, and the options of the call. */
public final class Gallery {
    public static final Option<Boolean> HIDE_IDS = Option.flag("hide_ids", "Replace subjects' identifiers by numbers.");
    public static final Option<String> TITLE =
            Option.text("title", "TEXT", "Written above the picture. Default: its own title; '' for none.");
    public static final Option<List<String>> VARIABLE = Option.list(
                    String.class, "variable", "NAME", "May be repeated. Default: the parameters.")
            .as(Option.Form.REPEATED);

    public static final Option<List<String>> TERM = Option.list(
                    String.class, "term", "NAME", "May be repeated. Default: up to 12, curves first.")
            .as(Option.Form.REPEATED);

    private final BoundModel data;
    private final Map<String, Posterior> fits;
    private final SubjectNames names;
    private final Options options;
    private final Monitor monitor;
    private final Notes notes;
    private @Nullable Checks checks;

    private Gallery(
            BoundModel data,
            Map<String, Posterior> fits,
            SubjectNames names,
            Options options,
            Monitor monitor,
            Notes notes) {
        this.data = data;
        this.fits = fits;
        this.names = names;
        this.options = options;
        this.monitor = monitor;
        this.notes = notes;
    }

    public static Gallery of(BoundModel data, Options options, Notes notes) {
        if (data.problem().subjects().isEmpty()) {
            throw new InputException("No subject has any tracked time, so there is nothing to draw.");
        }
        return new Gallery(data, Map.of(), names(List.of(data), options), options, Monitor.SILENT, notes);
    }

    /** Pictures of the data are those of the first fit. */
    public static Gallery of(Map<String, Posterior> fits, Options options, Monitor monitor, Notes notes) {
        if (fits.isEmpty()) {
            throw new InputException("Give at least one fit.");
        }
        List<BoundModel> all = fits.values().stream().map(Posterior::bound).toList();
        return new Gallery(all.get(0), fits, names(all, options), options, monitor, notes);
    }

    /** Adds the fits' own warnings, under their names if there are several. */
    public void warn() {
        fits.forEach((name, fit) -> {
            Notes own = new Notes(notes.caller());
            Warnings.of(fit, own);
            own.warnings().forEach(warning -> notes.warn(Phrases.titled(name, fits.size(), warning)));
        });
    }

    public Map<String, Posterior> fits() {
        if (fits.isEmpty()) {
            List<String> others = Stream.of(PictureKind.values())
                    .filter(kind -> !kind.needsFit())
                    .map(PictureKind::word)
                    .toList();
            throw new InputException("This picture needs a fit. Data alone give " + Words.list(others) + ".");
        }
        return fits;
    }

    /** These fits alone, with the same names for subjects, and with no subject chosen. */
    public Gallery only(List<String> fitNames) {
        Map<String, Posterior> kept = new LinkedHashMap<>(fits);
        kept.keySet().retainAll(fitNames);
        BoundModel first = kept.values().iterator().next().bound();
        return new Gallery(first, kept, names, options.with(SimulationPlan.SUBJECT, List.of()), monitor, notes);
    }

    /** Simulated once, for all the pictures of this gallery. */
    public Checks checks() {
        if (checks == null) {
            checks = Checks.of(fits(), new CheckPlan(options), monitor, notes);
        }
        return checks;
    }

    /** The median of one subject only repeats the mean. */
    public Table checkSummary() {
        boolean several =
                fits.values().stream().anyMatch(fit -> fit.problem().subjects().size() > 1);
        return ResultRows.of(checks().table(CheckTable.SUMMARY))
                .where(row -> several || !row.text("statistic").equals("median_events"))
                .table();
    }

    /** The subjects of {@link #data}, divided as the options ask. */
    public List<Arm> arms() {
        return armsOf(data);
    }

    /** The same for the subjects of any of the fits. */
    List<Arm> armsOf(BoundModel other) {
        return Arms.of(other, data, options);
    }

    /** This gallery, divided by the model's one factor if the options name none. */
    public Gallery dividedIfObvious() {
        return options.has(Arms.BY)
                ? this
                : Arms.obvious(data)
                        .map(factor -> new Gallery(data, fits, names, options.with(Arms.BY, factor), monitor, notes))
                        .orElse(this);
    }

    public Gallery withoutFits() {
        return new Gallery(data, Map.of(), names, options, monitor, notes);
    }

    public boolean hasBaseline() {
        return options.has(PercentChange.BASELINE) || options.has(PercentChange.BASELINE_RATE);
    }

    boolean hasFits() {
        return !fits.isEmpty();
    }

    public BoundModel data() {
        return data;
    }

    public Interval interval() {
        return Interval.askedIn(options);
    }

    /** Subjects are still chosen by their own identifiers when these are hidden. */
    public SubjectNames names() {
        return names;
    }

    Options options() {
        return options;
    }

    Monitor monitor() {
        return monitor;
    }

    Notes notes() {
        return notes;
    }

    ChainPictures chains() {
        return new ChainPictures(onlyFit(), options.get(VARIABLE));
    }

    Posterior onlyFit() {
        if (fits().size() > 1) {
            throw new InputException("This picture is of one fit, but " + fits.size() + " were given.");
        }
        return fits.values().iterator().next();
    }

    private static SubjectNames names(List<BoundModel> all, Options options) {
        return options.get(HIDE_IDS) ? SubjectNames.hiding(all) : SubjectNames.SHOWN;
    }
}
