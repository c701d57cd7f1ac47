package org.mixhawkes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.command.EffectsCommands;
import org.mixhawkes.workflow.command.FitCommands;
import org.mixhawkes.workflow.command.PredictionCommands;
import org.mixhawkes.workflow.command.ResultCommands;
import org.mixhawkes.workflow.command.SimulateCommands;
import org.mixhawkes.workflow.request.Request;

/**
 * A fitted model with its data and draws. Immutable. Each table is made anew from the allocator that is given, has the
 * columns of the matching command, and is the caller's to close.
 */
public final class Fit {
    private final Posterior posterior;
    private final Notes notes;
    /** The fit and its kind of interval, as commands take them. */
    final Options options;

    Fit(Request request, Function<Request, Posterior> entry, Interval interval) {
        this(request.answer(entry), request.notes(), interval);
    }

    private Fit(Posterior posterior, Notes notes, Interval interval) {
        this.posterior = posterior;
        this.notes = notes;
        options = new Options()
                .set(Request.FITS, new Request.HeldFit("fit", posterior))
                .set(Interval.LEVEL, interval.level())
                .set(Interval.KIND, interval.kind());
    }

    /** This fit, summarised by highest-density intervals of a level other than 0.95. */
    public Fit withHighestDensityIntervals(double level) {
        return new Fit(posterior, notes, new Interval(level, Interval.Kind.HDI));
    }

    public Fit withEqualTailedIntervals(double level) {
        return new Fit(posterior, notes, new Interval(level, Interval.Kind.ETI));
    }

    /** A row for each population variable, with coefficients on the log scale. */
    public VectorSchemaRoot summary(BufferAllocator allocator) {
        return new Result(options, ResultCommands::summary).table(allocator);
    }

    /** Rate ratios, then the branching ratio and cluster size of each pattern of offspring factors. */
    public VectorSchemaRoot ratios(BufferAllocator allocator) {
        return new Result(options, ResultCommands::ratios).table(allocator);
    }

    /** A row for each subject, with the mean and the interval of their rates. */
    public VectorSchemaRoot subjects(BufferAllocator allocator) {
        return new Result(options, ResultCommands::subjects).table(allocator);
    }

    /** The shares of the variance of a count that come from subjects, slow change, noise, clustering and chance. */
    public VectorSchemaRoot variation(BufferAllocator allocator) {
        return new Result(options, ResultCommands::variation).table(allocator);
    }

    public VectorSchemaRoot draws(BufferAllocator allocator) {
        return new Result(options, ResultCommands::draws).table(allocator);
    }

    /** Each subject's rates at evenly spaced draws, whose {@code chain} and {@code draw} match those of {@link #draws}. */
    public VectorSchemaRoot subjectDraws(BufferAllocator allocator) {
        return new Result(options, ResultCommands::subjectDraws).table(allocator);
    }

    /** Posterior predictive diaries of the fit's subjects and tracking, one after another, numbered by "replicate". */
    public VectorSchemaRoot simulate(int replicates, long seed, BufferAllocator allocator) {
        Options asked = options.with(SimulateCommands.REPLICATES, replicates).set(FitPlan.SEED, seed);
        return new Result(asked, SimulateCommands::simulate).table(allocator);
    }

    /** Posterior predictive checks. {@link MixHawkes#ppc} sets several fits side by side. */
    public Result ppc(PpcOptions options) {
        return MixHawkes.ppc(Map.of("fit", this), options);
    }

    /** Events from the end of each diary on. This is a research tool, and not a medical device. */
    public Result forecast(ForecastOptions options) {
        return new Result(this.options.and(options.all()), PredictionCommands::forecast);
    }

    /** Two settings of covariates, compared on the fit's subjects. The measure "event_ratio" is the effect on all events. */
    public Result effects(EffectsOptions options) {
        return new Result(this.options.and(options.all()), EffectsCommands::effects);
    }

    /** The share of each tracked bin or event that is background. */
    public Result origins() {
        return new Result(options, PredictionCommands::origins);
    }

    /** Each subject's share of background events, and the events expected in their untracked time. */
    public Result subjectOrigins() {
        return new Result(options.with(ResultCommands.BY_SUBJECT, true), PredictionCommands::origins);
    }

    /** Refits with the background rate each of these times higher in untracked time. */
    public Result sensitivity(double... factors) {
        return new Result(
                options.with(
                        Sensitivity.FACTORS, DoubleStream.of(factors).boxed().toList()),
                PredictionCommands::sensitivity);
    }

    /** Refits with each of these probabilities that an event is written down. */
    public Result sensitivityToReported(double... probabilities) {
        return new Result(
                options.with(
                        Sensitivity.REPORTED,
                        DoubleStream.of(probabilities).boxed().toList()),
                PredictionCommands::sensitivity);
    }

    /** Several fits as commands take them, in the map's order, with the first one's kind of interval. */
    static Options all(Map<String, Fit> fitsByName) {
        List<Request.HeldFit> fits = new ArrayList<>();
        fitsByName.forEach((name, fit) -> fits.add(new Request.HeldFit(name, fit.posterior)));
        Options first =
                fitsByName.values().stream().findFirst().map(fit -> fit.options).orElseGet(Options::new);
        return first.with(Request.FITS, fits);
    }

    public Model model() {
        return posterior.bound().model();
    }

    public long seed() {
        return posterior.settings().seed();
    }

    /** Whether every population variable has an R-hat of at most 1.01, and bulk and tail ESS of at least 400. */
    public boolean converged() {
        return posterior.unconverged().isEmpty();
    }

    /** Reasons to doubt the result. Nothing prints them: show them to your user. */
    public List<String> warnings() {
        return notes.warnings();
    }

    /** How the call that made this object understood its input. */
    public List<String> notes() {
        return notes.notes();
    }

    /**
     * The fit that would have come of asking for that many draws per chain in the first place.
     *
     * @param options may set threads, progress and a file; any other setting must be this fit's own
     */
    public Fit extend(int draws, FitOptions options) {
        Request request = options.request(this.options.with(FitPlan.DRAWS, draws));
        return new Fit(request, FitCommands::extend, Interval.askedIn(this.options));
    }

    /** Saves the fit, data included, atomically. A new file is for its owner's eyes only, and only a fit is replaced. */
    public void save(Path file) {
        try {
            FileContents.FIT.requireSameKind(file, new Options());
        } catch (InputException fault) {
            throw Caller.JAVA.spell(fault);
        }
        saveOver(file);
    }

    /** As {@link #save}, whatever the file holds. */
    public void saveOver(Path file) {
        FitFile.write(posterior, file);
    }

    /** The printed summary. */
    @Override
    public String toString() {
        return new Request(options).answer(ResultCommands::printed);
    }
}
