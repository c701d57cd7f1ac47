package org.mixhawkes;

import java.util.List;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.command.PredictionCommands;

/** How to check a fit. Every setting is optional, and each method changes and returns this object. */
public final class PpcOptions {
    final Options options = new Options();

    /** As the command line's {@code --table}; "summary" unless given. */
    public PpcOptions table(String name) {
        options.set(PredictionCommands.CHECK_TABLE, name);
        return this;
    }

    /** 200 unless given. */
    public PpcOptions replicates(int count) {
        options.set(CheckPlan.REPLICATES, count);
        return this;
    }

    /** Whose trajectories, counts and rows among the subjects to give. */
    public PpcOptions subjects(String... ids) {
        options.set(CheckPlan.SUBJECT, List.of(ids));
        return this;
    }

    /** The fit's own unless given. */
    public PpcOptions seed(long seed) {
        options.set(CheckPlan.SEED, seed);
        return this;
    }

    /** One for each processor unless given. It has no effect on the result. */
    public PpcOptions threads(int count) {
        options.set(CheckPlan.THREADS, count);
        return this;
    }
}
