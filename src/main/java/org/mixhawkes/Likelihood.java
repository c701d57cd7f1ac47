package org.mixhawkes;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.LikelihoodPlan;
import org.mixhawkes.workflow.ParameterValues;

/**
 * The probability of each subject's diary, with latent events and random effects integrated out, and the criteria that
 * follow from it, as the commands {@code loglik} and {@code compare} give them. Each setting changes and returns this
 * object. A fit keeps its likelihoods for the next call, and saves them.
 */
public final class Likelihood {
    private final LikelihoodPlan plan = new LikelihoodPlan();

    /** Makes {@link #at} simulate until each subject's Monte Carlo error is this small, however long that takes. */
    public Likelihood mcse(double error) {
        plan.mcse(error);
        return this;
    }

    /** The seed of {@link #at}: 1 unless given. A fit uses its own. */
    public Likelihood seed(long value) {
        plan.seed(value);
        return this;
    }

    /** One for each processor unless given. It has no effect on the result. */
    public Likelihood threads(int count) {
        plan.threads(count);
        return this;
    }

    /** A row for each subject. {@code values} holds every parameter that the model does not fix, by its name. */
    public Result at(Model model, Data data, Map<String, Double> values) {
        return new Result(notes -> {
            Problem problem = data.bind(model, notes).problem();
            return plan.loglik(problem, ParameterValues.of(values, problem), Monitor.SILENT, notes);
        });
    }

    /** A row for each subject and draw. */
    public Result atDraws(Fit fit) {
        return new Result(
                notes -> plan.pointwise(fit.posterior(), Monitor.SILENT, notes).table());
    }

    /** A row for each fit, best first. Fits of different data are refused. */
    public Result compare(Map<String, Fit> fitsByName) {
        return new Result(notes -> comparison(fitsByName, notes).table());
    }

    /** A row for each fit and subject, with Pareto k. */
    public Result compareSubjects(Map<String, Fit> fitsByName) {
        return new Result(notes -> comparison(fitsByName, notes).subjects());
    }

    private Comparison comparison(Map<String, Fit> fitsByName, Notes notes) {
        Map<String, Posterior> fits = new LinkedHashMap<>();
        fitsByName.forEach((name, fit) -> fits.put(name, fit.posterior()));
        return plan.compare(fits, Monitor.SILENT, notes);
    }
}
