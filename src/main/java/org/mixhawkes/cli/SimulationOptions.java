package org.mixhawkes.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.threads.Threads;
import picocli.CommandLine.Option;

/** The options that {@code ppc} and {@code forecast} share. */
final class SimulationOptions {
    @Option(names = "--subject", split = ",", paramLabel = "ID", description = "Only these subjects.")
    List<String> ids = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Default: the fit's seed.")
    @Nullable
    Long seed;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: all processors. Results do not depend on it.")
    int threads = Threads.available();

    <P extends SimulationPlan<P>> P apply(P plan) {
        if (seed != null) {
            plan.seed(seed);
        }
        return plan.subjects(ids).threads(threads);
    }
}
