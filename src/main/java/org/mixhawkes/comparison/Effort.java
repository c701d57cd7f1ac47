package org.mixhawkes.comparison;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Subject;

/**
 * When to stop refining one subject's estimate: at a standard error, or after some work, whichever comes first. Work is
 * counted in simulated events and not by the clock, so that results repeat.
 *
 * @param price the fall in variance that is worth one more unit of work to a subject that has had its share
 */
record Effort(double mcse, double work, double price) {
    /** No subject gets more than this many times its share. */
    private static final double MOST_SHARES = 30;

    Effort(double mcse, double work) {
        this(mcse, work, Double.POSITIVE_INFINITY);
    }

    /** Seen events tell little of how hard a mostly untracked diary is, so a large variance earns more work. */
    boolean allowsMore(double done, double variance) {
        return done < work || (done < MOST_SHARES * work && variance / done > price);
    }

    /**
     * Shares work among subjects so that the sum of their variances is about least: by the root of variance times cost
     * of one pass. Both grow with the number of events, from a floor.
     *
     * @param overhead the cost of one pass over an empty diary, in seen events
     */
    static Effort[] shared(List<Subject> subjects, double mcse, double work, double overhead) {
        double[] shares = subjects.stream()
                .mapToDouble(subject -> subject.diary().events())
                .map(events -> Math.sqrt((events + 25) * (events + overhead)))
                .toArray();
        double total = Arrays.stream(shares).sum();
        return Arrays.stream(shares)
                .mapToObj(share -> new Effort(mcse, work * share / total, 1.5 / work))
                .toArray(Effort[]::new);
    }
}
