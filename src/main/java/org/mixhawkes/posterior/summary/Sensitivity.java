package org.mixhawkes.posterior.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.mixhawkes.data.Problem;
import org.mixhawkes.posterior.Checkpoints;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.posterior.Sampling;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.process.UntrackedFactor;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Threads;

/** The estimates of a fit if the background rate is some number of times higher while a subject is untracked. */
public final class Sensitivity {
    public static final Option<List<Double>> FACTORS =
            Option.list(Double.class, "factors", "X", "Default: 0.5,1,2,4.").orElse(List.of(0.5, 1.0, 2.0, 4.0));

    private Sensitivity() {}

    /** The summary and the ratios at each factor, in rising order. Each is a refit with the fit's own settings. */
    public static Table table(Posterior posterior, Options options, Monitor monitor, Notes notes) {
        List<Double> factors = options.get(FACTORS);
        Interval interval = Interval.askedIn(options);
        int threads = options.get(Threads.OPTION);
        requireValid(posterior, factors);
        if (posterior.problem().offspring().isEmpty()) {
            notes.note("Under offspring ~ none, events in untracked time do not touch those that were seen, so the"
                    + " estimates differ between factors by Monte Carlo error alone.");
        }
        List<Estimate> rows = new ArrayList<>();
        List<Double> factorOfRow = new ArrayList<>();
        List<Double> failed = new ArrayList<>();
        for (double factor : new TreeSet<>(factors)) {
            Posterior refit = factor == 1 ? posterior : refit(posterior, factor, threads, monitor);
            Estimates estimates = new Estimates(refit, interval);
            rows.addAll(estimates.variables());
            rows.addAll(estimates.ratios());
            while (factorOfRow.size() < rows.size()) {
                factorOfRow.add(factor);
            }
            if (!refit.unconverged().isEmpty()) {
                failed.add(factor);
            }
        }
        if (!failed.isEmpty()) {
            notes.warn("The chains have not converged at factor "
                    + Words.list(failed.stream().map(Words::number).toList()) + ", so those rows may be wrong. "
                    + (posterior.settings().draws().isPresent()
                            ? "Each refit has as many draws as the fit: extend it, or fit without a number of draws."
                            : "Sampling stopped at its cap. Use factors nearer 1, or a simpler model."));
        }
        notes.note("lower and upper bound the " + interval.words() + ". Background rates are those of tracked time.");
        double[] byRow = factorOfRow.stream().mapToDouble(Double::doubleValue).toArray();
        List<Column> columns = new ArrayList<>(Estimate.table(rows).columns());
        columns.add(0, new Column.Numbers("factor", byRow));
        columns.add(Columns.logicals(
                "converged",
                Arrays.stream(byRow).map(f -> failed.contains(f) ? 0 : 1).toArray()));
        return new Table(columns);
    }

    /** The result keeps the fit's own data, without the factor, so it serves for population variables alone. */
    private static Posterior refit(Posterior posterior, double factor, int threads, Monitor monitor) {
        Settings settings = posterior.settings();
        Problem problem = UntrackedFactor.apply(posterior.problem(), factor);
        Run run = Run.unstarted(posterior.bound(), settings, posterior.run().release(), List.of());
        Monitor named = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                monitor.progress(stage + " at factor " + Words.number(factor), done, total);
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

    private static void requireValid(Posterior posterior, List<Double> factors) {
        if (factors.isEmpty()) {
            throw new InputException("Give at least one factor, such as 2 for twice the rate in untracked time.");
        }
        for (double factor : factors) {
            if (!(factor > 0 && Double.isFinite(factor))) {
                throw new InputException(
                        "A factor must be a positive number, but one is " + Words.number(factor) + ".");
            }
        }
        if (posterior.problem().subjects().stream()
                .noneMatch(subject -> subject.diary().hasGaps())) {
            throw new InputException("The fit's diaries have no untracked time before their ends, so no factor could"
                    + " change its estimates.");
        }
    }
}
