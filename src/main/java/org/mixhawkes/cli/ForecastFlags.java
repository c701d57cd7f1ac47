package org.mixhawkes.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.text.InputException;
import picocli.CommandLine.Option;

/** The options of a forecast, beside {@link SimulationOptions} and {@link InputOptions}. */
final class ForecastFlags {
    @Option(names = "--horizon", paramLabel = "TIME", description = "How far ahead, in the fit's unit. Required.")
    @Nullable
    Double horizon;

    @Option(names = "--step", paramLabel = "TIME", description = "Default: the width of a bin, or 1 for exact times.")
    @Nullable
    Double step;

    @Option(names = "--cluster-events", paramLabel = "K", description = "The fewest events in a cluster. Default: 3.")
    @Nullable
    Integer clusterEvents;

    @Option(
            names = "--cluster-window",
            paramLabel = "TIME",
            description = "They fall within this. Default: as --step's.")
    @Nullable
    Double clusterWindow;

    @Option(names = "--set", paramLabel = "COLUMN=VALUE", description = "A covariate's value from the diary's end on.")
    Map<String, String> changes = new LinkedHashMap<>();

    @Option(names = "--simulations", paramLabel = "N", description = "Futures for each subject. Default: 4000.")
    @Nullable
    Integer simulations;

    @Option(names = "--data", paramLabel = "FILE", description = "The diary of new subjects.")
    @Nullable
    Path data;

    ForecastPlan plan(Console console, SimulationOptions shared, InputOptions inputs) {
        if (horizon == null) {
            throw new InputException("Say how far ahead to forecast, as in --horizon 28.");
        }
        ForecastPlan plan = shared.apply(new ForecastPlan(horizon)).set(changes);
        Optional.ofNullable(step).ifPresent(plan::step);
        Optional.ofNullable(clusterEvents).ifPresent(plan::clusterEvents);
        Optional.ofNullable(clusterWindow).ifPresent(plan::clusterWindow);
        Optional.ofNullable(simulations).ifPresent(plan::simulations);
        return plan.newSubjects(
                Optional.ofNullable(data).map(file -> inputs.diary(console, file)), inputs.subjects(console));
    }

    /** The files that no output may replace. */
    List<Path> files(Path fit, InputOptions inputs) {
        return inputs.files(fit, data);
    }
}
