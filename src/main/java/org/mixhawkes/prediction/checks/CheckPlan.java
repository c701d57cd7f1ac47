package org.mixhawkes.prediction.checks;

import org.mixhawkes.prediction.SimulationPlan;

/** What a user asked of the posterior predictive checks. */
public final class CheckPlan extends SimulationPlan<CheckPlan> {
    static final int DEFAULT_REPLICATES = 200;

    private int replicates = DEFAULT_REPLICATES;

    public CheckPlan replicates(int count) {
        replicates = within("replicates", count, 1, 100_000);
        return this;
    }

    public int replicateCount() {
        return replicates;
    }

    @Override
    protected CheckPlan self() {
        return this;
    }
}
