package org.mixhawkes.workflow;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.mixhawkes.simulation.TrackingProcess;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;

/** The size, follow-up and tracking of a simulated cohort. */
public record CohortPlan(Options options) {
    private static final int MAX_SUBJECTS = 1_000_000;

    public static final Option<Integer> SIZE = Option.of(
                    Integer.class, "n_subjects", "N", "How many new subjects, if there is no --subjects.")
            .check(rule("number of subjects", "from 1 to " + MAX_SUBJECTS, n -> n >= 1 && n <= MAX_SUBJECTS));
    public static final Option<Double> FOLLOW_UP = Option.of(
                    Double.class, "follow_up", "TIME", "How long new subjects are followed.")
            .check(rule("follow-up", "a positive number", length -> length > 0));
    public static final Option<Double> MISSING = Option.of(
                    Double.class, "missing", "SHARE", "The untracked share, in the two-state process.")
            .check(rule("missing share", "at least 0 and below 1", share -> share >= 0 && share < 1))
            .orElse(0.0);
    public static final Option<Double> DROPOUT = Option.of(
                    Double.class, "dropout", "RATE", "The rate of leaving the study, per bin.")
            .check(rule("dropout rate", "0 or more", rate -> rate >= 0))
            .orElse(0.0);
    public static final List<Option<?>> OPTIONS = List.of(SIZE, FOLLOW_UP, MISSING, DROPOUT);

    /** For when a diary or a fit gives the subjects. */
    public void requireUnset() {
        if (options.has(SIZE) || options.has(FOLLOW_UP) || hasTracking()) {
            throw new InputException(
                    "The diary gives the subjects and their tracking. The number of subjects, the follow-up,"
                            + " the missing share and the dropout rate are for new subjects: leave them out, or leave out the diary.");
        }
    }

    boolean hasTracking() {
        return options.get(MISSING) > 0 || options.get(DROPOUT) > 0;
    }

    TrackingProcess tracking() {
        return new TrackingProcess(options.get(MISSING), options.get(DROPOUT));
    }

    private static <N extends Number> Consumer<N> rule(String what, String rule, DoublePredicate holds) {
        return given -> {
            double value = given.doubleValue();
            if (!Double.isFinite(value) || !holds.test(value)) {
                throw new InputException("The " + what + " must be " + rule + ", but is " + Words.number(value) + ".");
            }
        };
    }
}
