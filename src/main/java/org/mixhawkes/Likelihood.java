package org.mixhawkes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Monitor;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.table.ArrowTables;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.LikelihoodPlan;
import org.mixhawkes.workflow.ParameterValues;

/**
 * The probability of each subject's diary, with latent events and random effects integrated out, and the criteria that
 * follow from it. Each setting changes and returns this object. Tables have the columns of the commands {@code loglik}
 * and {@code compare}, and are the caller's to close. A fit keeps its likelihoods for the next call, and saves them.
 */
public final class Likelihood {
    private final LikelihoodPlan plan = new LikelihoodPlan();
    private Notes notes = new Notes();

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
    public VectorSchemaRoot at(Model model, Data data, Map<String, Double> values, BufferAllocator allocator) {
        notes = new Notes();
        Problem problem = data.bind(model, notes).problem();
        return ArrowTables.write(
                plan.loglik(problem, ParameterValues.of(values, problem), Monitor.SILENT, notes), allocator);
    }

    /** A row for each subject and draw. */
    public VectorSchemaRoot atDraws(Fit fit, BufferAllocator allocator) {
        notes = new Notes();
        return ArrowTables.write(
                plan.pointwise(fit.posterior(), Monitor.SILENT, notes).table(), allocator);
    }

    /** A row for each fit, best first. Fits of different data are refused. */
    public VectorSchemaRoot compare(Map<String, Fit> fitsByName, BufferAllocator allocator) {
        return ArrowTables.write(comparison(fitsByName).table(), allocator);
    }

    /** A row for each fit and subject, with Pareto k. */
    public VectorSchemaRoot compareSubjects(Map<String, Fit> fitsByName, BufferAllocator allocator) {
        return ArrowTables.write(comparison(fitsByName).subjects(), allocator);
    }

    /** How the last call understood its input. */
    public List<String> notes() {
        return notes.notes();
    }

    /** Reasons to doubt the last result. Nothing prints them: show them to your user. */
    public List<String> warnings() {
        return notes.warnings();
    }

    private Comparison comparison(Map<String, Fit> fitsByName) {
        notes = new Notes();
        Map<String, Posterior> fits = new LinkedHashMap<>();
        fitsByName.forEach((name, fit) -> fits.put(name, fit.posterior()));
        return plan.compare(fits, Monitor.SILENT, notes);
    }
}
