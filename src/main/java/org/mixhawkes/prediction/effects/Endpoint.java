package org.mixhawkes.prediction.effects;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** What epilepsy trials report, of one run of a cohort. */
enum Endpoint {
    /** The median, over subjects with events in the baseline. */
    PERCENT_CHANGE,
    /** The share of those subjects whose rate fell by half or more. */
    RESPONDERS,
    /** The share of subjects. */
    EVENT_FREE,
    /** The share of whole days, or of units of time where nothing says what a day is. */
    EVENT_FREE_DAYS,
    /** The share of subjects with a cluster. */
    ANY_CLUSTER,
    /** The median number. No event is in two. */
    CLUSTERS;

    /** A cluster is at least so many events within {@code span}. */
    record Rule(EffectWindow window, double day, int events, double span) {
        int days() {
            return (int) (window.length() / day + 1e-9);
        }
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean exists(Rule rule) {
        return switch (this) {
            case PERCENT_CHANGE, RESPONDERS -> rule.window().baseline() > 0;
            case EVENT_FREE_DAYS -> rule.days() > 0;
            default -> true;
        };
    }

    /** NaN where the subject has none. A run that exploded has the worst value. */
    double ofSubject(Optional<double[]> run, Rule rule) {
        if (run.isEmpty()) {
            return this == PERCENT_CHANGE || this == CLUSTERS ? Double.POSITIVE_INFINITY : this == ANY_CLUSTER ? 1 : 0;
        }
        double[] times = run.get();
        EffectWindow window = rule.window();
        int first = upTo(times, window.from());
        return switch (this) {
            case PERCENT_CHANGE -> change(times, window);
            case RESPONDERS ->
                upTo(times, window.baseline()) == 0 ? Double.NaN : change(times, window) <= -50 + 1e-9 ? 1 : 0;
            case EVENT_FREE -> first == times.length ? 1 : 0;
            case EVENT_FREE_DAYS -> 1 - (double) eventfulDays(times, first, rule) / rule.days();
            case ANY_CLUSTER -> Math.min(1, clusters(times, first, rule));
            case CLUSTERS -> clusters(times, first, rule);
        };
    }

    double ofCohort(double[] subjects) {
        double[] known =
                DoubleStream.of(subjects).filter(value -> !Double.isNaN(value)).toArray();
        return this == PERCENT_CHANGE || this == CLUSTERS
                ? EventRatio.median(known)
                : DoubleStream.of(known).average().orElse(Double.NaN);
    }

    private static double change(double[] times, EffectWindow window) {
        double before = upTo(times, window.baseline()) / window.baseline();
        return before == 0
                ? Double.NaN
                : 100 * ((times.length - upTo(times, window.from())) / window.length() / before - 1);
    }

    private static int eventfulDays(double[] times, int first, Rule rule) {
        int days = 0;
        double last = 0;
        for (int k = first; k < times.length; k++) {
            double day = Math.ceil((times[k] - rule.window().from()) / rule.day());
            days += day > last && day <= rule.days() ? 1 : 0;
            last = day;
        }
        return days;
    }

    /** A cluster takes every event within the span of its first. */
    private static int clusters(double[] times, int first, Rule rule) {
        int clusters = 0;
        for (int k = first; k + rule.events() <= times.length; ) {
            boolean starts = times[k + rule.events() - 1] - times[k] <= rule.span();
            clusters += starts ? 1 : 0;
            k = starts ? Math.max(k + rule.events(), upTo(times, times[k] + rule.span())) : k + 1;
        }
        return clusters;
    }

    private static int upTo(double[] times, double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
