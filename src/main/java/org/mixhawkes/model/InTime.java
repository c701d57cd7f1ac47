package org.mixhawkes.model;

import java.util.Locale;

/** A variable that is worked out from time itself, and from no column. */
public sealed interface InTime extends Variable permits InTime.Calendar, Curve.Cycle, Curve.Trend {
    /** The factors {@code weekday()} and {@code month()}. */
    enum Calendar implements InTime {
        WEEKDAY,
        MONTH;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT) + "()";
        }
    }
}
