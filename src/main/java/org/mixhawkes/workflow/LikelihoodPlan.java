package org.mixhawkes.workflow;

import java.util.Map;
import java.util.OptionalDouble;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.comparison.Likelihoods;
import org.mixhawkes.comparison.Pointwise;
import org.mixhawkes.data.Problem;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Threads;

/** What a user asked of {@code loglik} or {@code compare}. Every setting is optional. */
public final class LikelihoodPlan {
    private OptionalDouble mcse = OptionalDouble.empty();
    private long seed = 1;
    private int threads = Threads.available();

    public LikelihoodPlan mcse(double error) {
        if (!(error > 0) || Double.isInfinite(error)) {
            throw new InputException(
                    "mcse must be a number above 0, such as 0.01, but is " + Words.number(error) + ".");
        }
        mcse = OptionalDouble.of(error);
        return this;
    }

    public LikelihoodPlan seed(long value) {
        seed = value;
        return this;
    }

    public LikelihoodPlan threads(int count) {
        threads = new FitPlan().threads(count).threadCount();
        return this;
    }

    public Table loglik(Problem problem, Parameters at, Monitor monitor, Notes notes) {
        return Likelihoods.table(problem, at, mcse, seed, threads, monitor, notes);
    }

    /** Uses the fit's own seed, and a precision that suits the criteria. */
    public Pointwise pointwise(Posterior fit, Monitor monitor, Notes notes) {
        Pointwise pointwise = Pointwise.of(fit, threads, monitor);
        int used = pointwise.draws().rowCount();
        if (used < fit.chains() * fit.drawsPerChain()) {
            notes.note("To save time, the log likelihood is given at " + used + " evenly spaced draws.");
        }
        return pointwise;
    }

    public Comparison compare(Map<String, Posterior> fitsByName, Monitor monitor, Notes notes) {
        return Comparison.of(fitsByName, threads, monitor, notes);
    }
}
