package org.mixhawkes.filter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.process.StepRate;

/**
 * How much to thin the intensity in a gap so that no particle explodes, unless the diary shows that the subject did.
 *
 * <p>Weighting the process by exp(−c·excitation) at the gap's end is the same as multiplying its intensity by exp(−a·
 * c(t)), where c follows dc/ds = 1 − exp(−ac) − δc backwards in time. Far from the end of a supercritical gap this
 * factor is the probability of extinction. The steps here only approximate it: the weights make up the difference.
 */
final class GapTilt {
    /** Below this branching ratio the process itself is a good proposal. */
    private static final double LEAST_RATIO = 0.8;

    /** The relative change in c that ends a leg. */
    private static final double CHANGE = 0.15;

    /** Over (from, to] the intensity is multiplied by {@code thinning}. */
    record Leg(double from, double to, double thinning) {}

    private GapTilt() {}

    static List<Leg> legs(
            DiaryAtParameters course, int stretch, StepRate jump, double largestJump, EventsAfterGap outlook) {
        double start = course.diary.edges()[stretch];
        double end = course.diary.edges()[stretch + 1];
        double decay = course.at.decay();
        if (largestJump < LEAST_RATIO * decay) {
            return List.of(new Leg(start, end, 1));
        }
        Covariates steps = course.subject.offspring();
        Deque<Leg> legs = new ArrayDeque<>();
        double tilt = outlook.tilt();
        for (double to = end; to > start; ) {
            int step = steps.stepAt(to);
            double earliest = step == 0 ? start : Math.max(start, steps.ends()[step - 1]);
            double size = jump.at(to);
            double drift = -Math.expm1(-size * tilt) - decay * tilt;
            double slope = size * Math.exp(-size * tilt) - decay;
            double length = to - earliest;
            if (size * tilt > 1e-4 || slope > 0) {
                double reach = CHANGE * tilt / Math.abs(drift);
                double settling = Math.max(1 / Math.abs(slope), end - to);
                length = Math.min(length, Math.min(reach, settling));
            }
            double from = length == to - earliest ? earliest : Math.min(Math.nextDown(to), to - length);
            legs.addFirst(new Leg(from, to, Math.exp(-size * follow(tilt, drift, slope, length / 2))));
            tilt = follow(tilt, drift, slope, length);
            to = from;
        }
        return List.copyOf(legs);
    }

    /** The solution of the equation for c, linearised. It stays positive, so that it can grow again. */
    private static double follow(double tilt, double drift, double slope, double length) {
        return Math.max(
                1e-12 * tilt + 1e-100, tilt + drift * (slope == 0 ? length : Math.expm1(slope * length) / slope));
    }
}
