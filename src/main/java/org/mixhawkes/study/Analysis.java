package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.design.FactorPattern;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.posterior.Checkpoints;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.posterior.Sampling;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.Version;

/** One way of fitting each data set. */
record Analysis(String name, Model model, Chains chains, Interval interval) {
    List<Replicate.Estimate> fit(DataSet data, long seed) {
        Notes unread = new Notes();
        BoundModel bound = data.bind(model);
        bound.requireFittable(unread);
        Run run = Run.unstarted(bound, chains.settings(seed), Version.current(), List.of());
        Posterior posterior = Sampling.finish(run, 1, Monitor.SILENT, Checkpoints.NONE);
        return Stream.concat(
                        variables(posterior).stream()
                                .filter(variable -> !variable.fixed())
                                .map(variable -> estimate(variable, posterior.diagnostics(variable), data.truth())),
                        data.trials().stream().flatMap(trial -> trial.estimates(posterior, interval.level()).stream()))
                .toList();
    }

    /** All that decides the estimates. The rule of convergence does not: it is applied to them afterwards. */
    String definition() {
        return "[fit " + name + "]\n" + model.withDefaults() + chains.settings(0) + "\n" + interval + "\n";
    }

    /** The variables of a summary, then the branching ratio and cluster size of each pattern of offspring factors. */
    static List<VariableDraws> variables(Posterior posterior) {
        List<VariableDraws> variables = new ArrayList<>(posterior.variables());
        if (hasOnlyFactorsInOffspring(posterior.bound())) {
            for (Estimates.Clustering pattern : new Estimates(posterior, Interval.DEFAULT).patterns()) {
                variables.add(pattern.ratio().variable());
                variables.add(pattern.size().variable());
            }
        }
        return variables;
    }

    /** A {@link FactorPattern} has a numeric covariate at its mean, which is another in each data set. */
    private static boolean hasOnlyFactorsInOffspring(BoundModel bound) {
        List<String> factors = bound.groups().stream().map(Column::name).toList();
        return bound.model().offspring() instanceof Offspring.Exponential offspring
                && Expansion.of(offspring.terms()).variables().stream()
                        .allMatch(variable -> factors.contains(variable.toString()));
    }

    private Replicate.Estimate estimate(VariableDraws variable, Diagnostics diagnostics, Map<String, Double> truth) {
        SortedDraws sample = variable.sample();
        Interval.Bounds bounds = interval.of(sample);
        return Replicate.Estimate.of(
                variable.name(), truth.getOrDefault(variable.name(), Double.NaN), sample, bounds, diagnostics);
    }
}
