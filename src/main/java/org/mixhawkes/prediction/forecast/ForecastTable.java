package org.mixhawkes.prediction.forecast;

/** The tables of a forecast. */
public enum ForecastTable {
    /** A row for each subject and step. */
    STEPS,
    /** A row for each subject, over the whole horizon. */
    TOTALS,
    /** A row for each subject, step and simulation. */
    SIMULATIONS
}
