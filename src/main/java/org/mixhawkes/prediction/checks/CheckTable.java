package org.mixhawkes.prediction.checks;

/** The tables of the posterior predictive checks. */
public enum CheckTable {
    SUMMARY,
    SUBJECTS,
    REPLICATES,
    TRAJECTORIES,
    PATHS,
    RESIDUALS,
    QQ,
    COUNTS
}
