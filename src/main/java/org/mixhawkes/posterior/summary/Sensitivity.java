package org.mixhawkes.posterior.summary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Checkpoints;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.posterior.Sampling;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.process.UntrackedFactor;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Threads;

/**
 * The estimates of a fit under what the data cannot tell: a background rate that is some number of times higher while a
 * subject is untracked, or another probability that an event is written down.
 */
public final class Sensitivity {
    public static final Option<List<Double>> FACTORS =
            Option.list(Double.class, "factors", "X", "Default: 0.5,1,2,4.").orElse(List.of(0.5, 1.0, 2.0, 4.0));
    public static final Option<List<Double>> REPORTED = Option.list(
                    Double.class,
                    "reported",
                    "P",
                    "Probabilities that an event is written down. Default, if the model has 'reported': 0.25,0.5,0.75,1.")
            .orElse(List.of(0.25, 0.5, 0.75, 1.0));

    /** One refit. Only one of the two is varied, and {@code reported} is NaN where it is as in the fit. */
    private record Assumption(double factor, double reported) {
        String words() {
            return Double.isNaN(reported) ? "factor " + Words.number(factor) : "reported " + Words.number(reported);
        }

        Problem applyTo(Problem problem) {
            return Double.isNaN(reported)
                    ? UntrackedFactor.apply(problem, factor)
                    : problem.withReported(Optional.empty())
                            .withSubjects(problem.subjects().stream()
                                    .map(one -> new Subject(
                                            one.id(),
                                            one.diary().reportedWith(reported),
                                            one.background(),
                                            one.offspring()))
                                    .toList());
        }

        boolean isThatOf(Problem problem) {
            return Double.isNaN(reported)
                    ? factor == 1
                    : problem.reported().isEmpty()
                            && problem.subjects().stream()
                                    .noneMatch(one -> one.diary()
                                            .has(stretch -> stretch.isTracked()
                                                    && stretch.recording().reported() != reported));
        }
    }

    private Sensitivity() {}

    /** The summary and the ratios at each factor and then at each probability, in rising order. Each is a refit with the fit's own settings. */
    public static Table table(Posterior posterior, Options options, Monitor monitor, Notes notes) {
        Interval interval = Interval.askedIn(options);
        int threads = options.get(Threads.OPTION);
        List<Assumption> assumptions = assumptions(posterior.problem(), options);
        boolean ofFactors = Double.isNaN(assumptions.get(0).reported());
        boolean ofReported =
                !Double.isNaN(assumptions.get(assumptions.size() - 1).reported());
        if (ofFactors && posterior.problem().offspring().isEmpty()) {
            notes.note("Under offspring ~ none, events in untracked time do not touch those that were seen, so the"
                    + " estimates differ between factors by Monte Carlo error alone.");
        }
        if (posterior.settings().sampler() != Sampler.TUNED) {
            notes.note(
                    "The refits use the default sampler, since gibbs covers neither another rate in untracked time nor unreported events.");
        }
        List<Estimate> rows = new ArrayList<>();
        List<Assumption> ofRow = new ArrayList<>();
        List<Assumption> failed = new ArrayList<>();
        for (Assumption assumption : assumptions) {
            Posterior refit = assumption.isThatOf(posterior.problem())
                    ? posterior
                    : refit(posterior, assumption, threads, monitor);
            Estimates estimates = new Estimates(refit, interval);
            rows.addAll(estimates.variables());
            rows.addAll(estimates.ratios());
            ofRow.addAll(Collections.nCopies(rows.size() - ofRow.size(), assumption));
            if (!refit.unconverged().isEmpty()) {
                failed.add(assumption);
            }
        }
        if (!failed.isEmpty()) {
            notes.warn("The chains have not converged at "
                    + (ofReported
                            ? Words.list(failed.stream().map(Assumption::words).toList())
                            : "factor "
                                    + Words.list(failed.stream()
                                            .map(one -> Words.number(one.factor()))
                                            .toList()))
                    + ", so those rows may be wrong. "
                    + (posterior.settings().draws().isPresent()
                            ? "Each refit has as many draws as the fit: extend it, or fit without a number of draws."
                            : "Sampling stopped at its cap. Use " + (ofFactors ? "factors" : "values")
                                    + " nearer 1, or a simpler model."));
        }
        notes.note("lower and upper bound the " + interval.words() + ". Background rates are those of tracked time.");
        List<Column> columns = new ArrayList<>(Estimate.table(rows).columns());
        if (ofReported) {
            notes.note(
                    "The data can hardly tell which value of 'reported' is true. A finding is robust if it holds across those that are plausible."
                            + (ofFactors ? " Where that column is empty, it is as in the fit." : ""));
            columns.add(
                    0,
                    new Column.Numbers(
                            "reported",
                            ofRow.stream().mapToDouble(Assumption::reported).toArray()));
        }
        columns.add(
                0,
                new Column.Numbers(
                        "factor", ofRow.stream().mapToDouble(Assumption::factor).toArray()));
        columns.add(Columns.logicals(
                "converged",
                ofRow.stream().mapToDouble(one -> failed.contains(one) ? 0 : 1).toArray()));
        return new Table(columns);
    }

    /** What is asked for; or else whatever the fit has of untracked time and unreported events. */
    private static List<Assumption> assumptions(Problem problem, Options options) {
        boolean gaps =
                problem.subjects().stream().anyMatch(subject -> subject.diary().hasGaps());
        boolean factorsGiven = options.find(FACTORS).isPresent();
        boolean ofReported = options.find(REPORTED).isPresent() || (!factorsGiven && problem.missesEvents());
        List<Assumption> all = new ArrayList<>();
        if (factorsGiven || !ofReported || (gaps && options.find(REPORTED).isEmpty())) {
            requireFactors(options.get(FACTORS), gaps);
            new TreeSet<>(options.get(FACTORS)).forEach(factor -> all.add(new Assumption(factor, Double.NaN)));
        }
        if (ofReported) {
            List<Double> chances = options.get(REPORTED);
            if (chances.isEmpty() || chances.stream().anyMatch(chance -> !(chance > 0 && chance <= 1))) {
                throw new InputException(
                        Caller.option("reported")
                                + " takes one or more probabilities, each above 0 and at most 1, such as 0.5 for half of the events.");
            }
            new TreeSet<>(chances).forEach(chance -> all.add(new Assumption(1, chance)));
        }
        return all;
    }

    /** The result serves for population variables alone. */
    private static Posterior refit(Posterior posterior, Assumption assumption, int threads, Monitor monitor) {
        Settings own = posterior.settings();
        Settings settings =
                new Settings(Sampler.TUNED, own.chains(), own.warmup(), own.draws(), own.thin(), own.seed());
        Problem problem = assumption.applyTo(posterior.problem());
        BoundModel bound = Double.isNaN(assumption.reported())
                ? posterior.bound()
                : posterior.bound().withProblem(problem);
        Run run = Run.unstarted(bound, settings, posterior.run().release(), List.of());
        Monitor named = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                monitor.progress(stage + " at " + assumption.words(), done, total);
            }

            @Override
            public boolean cancelled() {
                return monitor.cancelled();
            }
        };
        return new Sampling(
                        run,
                        chain -> settings.sampler().start(problem, settings.seed(), chain, 1),
                        named,
                        Checkpoints.NONE)
                .finish(threads);
    }

    private static void requireFactors(List<Double> factors, boolean gaps) {
        if (factors.isEmpty()) {
            throw new InputException("Give at least one factor, such as 2 for twice the rate in untracked time.");
        }
        for (double factor : factors) {
            if (!(factor > 0 && Double.isFinite(factor))) {
                throw new InputException(
                        "A factor must be a positive number, but one is " + Words.number(factor) + ".");
            }
        }
        if (!gaps) {
            throw new InputException("The fit's diaries have no untracked time before their ends, so no factor could"
                    + " change its estimates.");
        }
    }
}
