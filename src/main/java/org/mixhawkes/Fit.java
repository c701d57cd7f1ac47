package org.mixhawkes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.prediction.Origins;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Threads;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.Results;
import org.mixhawkes.workflow.Simulation;

/**
 * A fitted model with its data and draws. Immutable. Each table is made anew from the allocator that is given, has the
 * columns of the matching command, and is the caller's to close.
 */
public final class Fit {
    private final Posterior posterior;
    private final Notes notes;
    private final Interval interval;

    Fit(Posterior posterior, Notes notes) {
        this(posterior, notes, Interval.DEFAULT);
    }

    private Fit(Posterior posterior, Notes notes, Interval interval) {
        this.posterior = posterior;
        this.notes = notes;
        this.interval = interval;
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
        return ArrowTables.write(Results.summary(posterior, interval), allocator);
    }

    /** Rate ratios, then the branching ratio and cluster size of each pattern of offspring factors. */
    public VectorSchemaRoot ratios(BufferAllocator allocator) {
        return ArrowTables.write(Results.ratios(posterior, interval), allocator);
    }

    /** A row for each subject, with the mean and the interval of their rates. */
    public VectorSchemaRoot subjects(BufferAllocator allocator) {
        return ArrowTables.write(Results.subjects(posterior, interval), allocator);
    }

    public VectorSchemaRoot draws(BufferAllocator allocator) {
        return ArrowTables.write(Results.draws(posterior), allocator);
    }

    /** Each subject's rates at evenly spaced draws, whose {@code chain} and {@code draw} match those of {@link #draws}. */
    public VectorSchemaRoot subjectDraws(BufferAllocator allocator) {
        return ArrowTables.write(Results.subjectDraws(posterior), allocator);
    }

    /** Posterior predictive diaries of the fit's subjects and tracking, one after another, numbered by "replicate". */
    public VectorSchemaRoot simulate(int replicates, long seed, BufferAllocator allocator) {
        return ArrowTables.write(Simulation.fromFit(posterior, replicates, seed), allocator);
    }

    /** Posterior predictive checks. {@link MixHawkes#ppc} sets several fits side by side. */
    public Result ppc(PpcOptions options) {
        return options.run(Map.of("fit", posterior));
    }

    /** Events from the end of each diary on. This is a research tool, and not a medical device. */
    public Result forecast(ForecastOptions options) {
        return options.run(posterior);
    }

    /** The share of each tracked bin or event that is background. */
    public Result origins() {
        return new Result(told -> traced(told).bins());
    }

    /** Each subject's share of background events, and the events expected in their untracked time. */
    public Result subjectOrigins() {
        return new Result(told -> traced(told).subjects());
    }

    /** Refits with the background rate each of these times higher in untracked time. */
    public Result sensitivity(double... factors) {
        int threads = Threads.available();
        return new Result(told -> Sensitivity.table(posterior, factors, interval, threads, Monitor.SILENT, told));
    }

    private Origins traced(Notes told) {
        return Origins.of(posterior, Threads.available(), Monitor.SILENT, told);
    }

    Interval interval() {
        return interval;
    }

    Posterior posterior() {
        return posterior;
    }

    public Model model() {
        return posterior.bound().model();
    }

    public long seed() {
        return posterior.settings().seed();
    }

    /** Whether every population variable has an R-hat of at most 1.01, and bulk and tail ESS of at least 400. */
    public boolean converged() {
        return Results.converged(posterior);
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
        Notes fresh = new Notes();
        return new Fit(Fitting.extend(posterior, draws, options.plan(), options.monitor(), fresh), fresh, interval);
    }

    /** Saves the fit, data included, atomically and for its owner's eyes only. */
    public void save(Path file) {
        FitFile.write(posterior, file);
    }

    /** The printed summary. */
    @Override
    public String toString() {
        return Results.text(posterior, interval);
    }
}
