package org.mixhawkes;

import java.util.Map;
import org.mixhawkes.model.Model;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.command.LikelihoodCommands;
import org.mixhawkes.workflow.command.ResultCommands;
import org.mixhawkes.workflow.command.SimulateCommands;

/**
 * The probability of each subject's diary, with latent events and random effects integrated out, and the criteria that
 * follow from it, as the commands {@code loglik} and {@code compare} give them. Each setting changes and returns this
 * object. A fit keeps its likelihoods for the next call, and saves them.
 */
public final class Likelihood {
    private final Options options = new Options();

    /** Makes {@link #at} simulate until each subject's Monte Carlo error is this small, however long that takes. */
    public Likelihood mcse(double error) {
        options.set(LikelihoodCommands.MCSE, error);
        return this;
    }

    /** The seed of {@link #at}: 1 unless given. A fit uses its own. */
    public Likelihood seed(long value) {
        options.set(LikelihoodCommands.SEED, value);
        return this;
    }

    /** One for each processor unless given. It has no effect on the result. */
    public Likelihood threads(int count) {
        options.set(LikelihoodCommands.THREADS, count);
        return this;
    }

    /** A row for each subject. {@code values} holds every parameter that the model does not fix, by its name. */
    public Result at(Model model, Data data, Map<String, Double> values) {
        return new Result(options.and(data.under(model)).set(SimulateCommands.AT, values), LikelihoodCommands::loglik);
    }

    /** A row for each subject and draw. */
    public Result atDraws(Fit fit) {
        return new Result(options.and(fit.options), LikelihoodCommands::loglik);
    }

    /** A row for each fit, best first. Fits of different data are refused. */
    public Result compare(Map<String, Fit> fitsByName) {
        return new Result(options.and(Fit.all(fitsByName)), LikelihoodCommands::compare);
    }

    /** A row for each fit and subject, with Pareto k. */
    public Result compareSubjects(Map<String, Fit> fitsByName) {
        return new Result(
                options.and(Fit.all(fitsByName)).set(ResultCommands.BY_SUBJECT, true), LikelihoodCommands::compare);
    }
}
