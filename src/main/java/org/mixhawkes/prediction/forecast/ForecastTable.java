package org.mixhawkes.prediction.forecast;

import org.mixhawkes.prediction.TableNames;

/** The tables of a forecast. */
public enum ForecastTable {
    /** A row for each subject and step. */
    STEPS,
    /** A row for each subject, over the whole horizon. */
    TOTALS,
    /** A row for each subject, step and simulation. */
    SIMULATIONS;

    public static ForecastTable named(String name) {
        return TableNames.find(values(), name);
    }
}
