package org.mixhawkes.workflow;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mixhawkes.simulation.TrackingProcess;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** The size, follow-up and tracking of a simulated cohort. Each setter checks its value and returns this plan. */
public final class CohortPlan {
    private static final int MAX_SUBJECTS = 1_000_000;

    private OptionalInt size = OptionalInt.empty();
    private OptionalDouble followUp = OptionalDouble.empty();
    private double missing;
    private double dropout;

    public CohortPlan size(int subjects) {
        require(
                subjects >= 1 && subjects <= MAX_SUBJECTS,
                "The number of subjects",
                "from 1 to " + MAX_SUBJECTS,
                subjects);
        size = OptionalInt.of(subjects);
        return this;
    }

    /** In the model's unit of time. */
    public CohortPlan followUp(double length) {
        require(length > 0 && Double.isFinite(length), "The follow-up", "a positive number", length);
        followUp = OptionalDouble.of(length);
        return this;
    }

    public CohortPlan missing(double share) {
        require(share >= 0 && share < 1, "The missing share", "at least 0 and below 1", share);
        missing = share;
        return this;
    }

    /** Per bin. */
    public CohortPlan dropout(double rate) {
        require(rate >= 0 && Double.isFinite(rate), "The dropout rate", "0 or more", rate);
        dropout = rate;
        return this;
    }

    /** For when a diary or a fit gives the subjects. */
    public void requireUnset() {
        if (size.isPresent() || followUp.isPresent() || hasTracking()) {
            throw new InputException(
                    "The diary gives the subjects and their tracking. The number of subjects, the follow-up,"
                            + " the missing share and the dropout rate are for new subjects: leave them out, or leave out the diary.");
        }
    }

    OptionalInt statedSize() {
        return size;
    }

    OptionalDouble statedFollowUp() {
        return followUp;
    }

    boolean hasTracking() {
        return missing > 0 || dropout > 0;
    }

    TrackingProcess tracking() {
        return new TrackingProcess(missing, dropout);
    }

    private static void require(boolean holds, String name, String rule, double value) {
        if (!holds) {
            throw new InputException(name + " must be " + rule + ", but is " + Words.number(value) + ".");
        }
    }
}
