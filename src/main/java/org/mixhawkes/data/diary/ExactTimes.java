package org.mixhawkes.data.diary;

import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Model;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** The rules for the two things that a process in continuous time never does: a tie, and an event at time 0. */
final class ExactTimes {
    /** An event at time 0 is put at this share of the time to the next event, which moves no digit of the likelihood. */
    private static final double INSTANT = 1e-18;

    private static final String ROUNDED =
            "If the times are rounded, add resolution = r to the observed statement, with r the step to"
                    + " which they are rounded: each step is then a bin.";

    private ExactTimes() {}

    static InputException tie(Field time, int row, int other, String subject) {
        return time.error(
                Math.max(row, other),
                ", tied with the event at " + time.place(Math.min(row, other))
                        + " for subject " + subject + ". Two events at one instant would drive the decay to infinity. "
                        + ROUNDED
                        + " If the row is a copy, remove it.");
    }

    /** Where to put an event at time 0. {@code next} is the time of the next event, or the end. */
    static double justAfterZero(Model model, Field time, int row, double next, Notes notes) {
        if (model.background().trend() == Background.Trend.WEIBULL) {
            throw time.error(
                    row,
                    ", an event at time 0, where a Weibull rate is 0 or infinite. " + ROUNDED
                            + " Otherwise use constant(...) or piecewise(...), or name an earlier start with origin = COLUMN.");
        }
        notes.note("An event at time 0 counts as a background event at the first instant of follow-up.");
        return next * INSTANT;
    }
}
