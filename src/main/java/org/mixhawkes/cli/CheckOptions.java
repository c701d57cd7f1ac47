package org.mixhawkes.cli;

import org.jspecify.annotations.Nullable;
import org.mixhawkes.prediction.checks.CheckPlan;
import picocli.CommandLine.Option;

/** The options of posterior predictive checks, beside {@link SimulationOptions}. */
final class CheckOptions {
    @Option(names = "--replicates", paramLabel = "N", description = "Simulated copies of the data. Default: 200.")
    @Nullable
    Integer replicates;

    CheckPlan plan(SimulationOptions shared) {
        CheckPlan plan = shared.apply(new CheckPlan());
        return replicates == null ? plan : plan.replicates(replicates);
    }
}
