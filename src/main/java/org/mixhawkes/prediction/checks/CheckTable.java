package org.mixhawkes.prediction.checks;

import org.mixhawkes.prediction.TableNames;

/** The tables of the posterior predictive checks. */
public enum CheckTable {
    SUMMARY,
    SUBJECTS,
    REPLICATES,
    TRAJECTORIES,
    PATHS,
    RESIDUALS,
    QQ,
    COUNTS;

    public static CheckTable named(String name) {
        return TableNames.find(values(), name);
    }
}
