package org.mixhawkes;

import java.util.List;
import java.util.Map;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.threads.Monitor;

/** How to check a fit. Every setting is optional, and each method changes and returns this object. */
public final class PpcOptions {
    private final CheckPlan plan = new CheckPlan();
    private CheckTable table = CheckTable.SUMMARY;

    /** As the command line's {@code --table}; "summary" unless given. */
    public PpcOptions table(String name) {
        table = CheckTable.named(name);
        return this;
    }

    /** 200 unless given. */
    public PpcOptions replicates(int count) {
        plan.replicates(count);
        return this;
    }

    /** Whose trajectories, counts and rows among the subjects to give. */
    public PpcOptions subjects(String... ids) {
        plan.subjects(List.of(ids));
        return this;
    }

    /** The fit's own unless given. */
    public PpcOptions seed(long seed) {
        plan.seed(seed);
        return this;
    }

    /** One for each processor unless given. It has no effect on the result. */
    public PpcOptions threads(int count) {
        plan.threads(count);
        return this;
    }

    CheckPlan plan() {
        return plan;
    }

    Result run(Map<String, Posterior> fits) {
        return new Result(notes -> Checks.of(fits, plan, Monitor.SILENT, notes).table(table));
    }
}
