package org.mixhawkes.prediction.checks;

import java.util.List;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;

/** What a user asked of the posterior predictive checks. */
public final class CheckPlan extends SimulationPlan {
    static final int DEFAULT_REPLICATES = 200;

    public static final Option<Integer> REPLICATES = count(
                    "replicates", "replicates", "N", 100_000, "Simulated copies of the data. Default: 200.")
            .orElse(DEFAULT_REPLICATES);
    public static final List<Option<?>> OPTIONS = List.of(REPLICATES, SUBJECT, SEED, THREADS);

    public CheckPlan(Options options) {
        super(options);
    }

    public int replicateCount() {
        return options.get(REPLICATES);
    }
}
