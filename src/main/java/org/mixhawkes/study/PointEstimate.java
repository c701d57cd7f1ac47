package org.mixhawkes.study;

import org.mixhawkes.text.InputException;

/** The figure of a posterior that is taken as its estimate. */
public enum PointEstimate {
    MEAN,
    MEDIAN;

    public static PointEstimate named(String name) {
        for (PointEstimate kind : values()) {
            if (kind.name().equalsIgnoreCase(name)) {
                return kind;
            }
        }
        throw new InputException("The estimate must be mean or median, but is '" + name + "'.");
    }

    double of(Replicate.Estimate estimate) {
        return this == MEAN ? estimate.mean() : estimate.median();
    }
}
