package org.mixhawkes.process;

import org.mixhawkes.data.Subject;

/**
 * One subject's intensity at given parameters and random effects: the background, and a jump a(t) at each event that
 * fades at the rate δ. One thread at a time may use it.
 */
public record Intensity(BackgroundRate background, StepRate jump, double decay) {
    public static Intensity of(Subject subject, Parameters at, Effects effects) {
        return new Intensity(
                new BackgroundRate(subject, at, effects),
                new StepRate(subject.offspring()).set(at.offspring(), effects.logOffspring()),
                at.decay());
    }

    /**
     * The expected number of events between each edge and the next. The mean offspring intensity m follows dm/dt = aμ −
     * (δ − a)m, which is solved exactly over spans so short that the background rate μ hardly changes in them.
     */
    public double[] expectedCounts(double excitation, double[] edges) {
        double[] counts = new double[edges.length - 1];
        double mean = excitation;
        for (int k = 0; k < counts.length; k++) {
            double now = edges[k];
            while (now < edges[k + 1]) {
                double steady = background.steadyUntil(now, (edges[k + 1] - edges[k]) / 100);
                double next = Math.min(edges[k + 1], Math.min(steady, jump.endAfter(now)));
                double span = next - now;
                double founders = background.between(now, next);
                double inflow = jump.at(next) * founders / span;
                double net = decay - jump.at(next);
                boolean critical = Math.abs(net * span) < 1e-6;
                double reach = critical ? span : -Math.expm1(-net * span) / net;
                double integratedReach = critical ? span * span / 2 : (span - reach) / net;
                counts[k] += founders + times(mean, reach) + times(inflow, integratedReach);
                mean = times(mean, Math.exp(-net * span)) + times(inflow, reach);
                now = next;
            }
        }
        return counts;
    }

    /** A growth factor may overflow, and nothing stays nothing however it grows. */
    private static double times(double amount, double factor) {
        return amount == 0 || factor == 0 ? 0 : amount * factor;
    }

    /** The offspring intensity at {@code to}, from that at {@code from} and the events in between. */
    public double excitationAfter(double excitation, double from, double[] times, double to) {
        double sum = excitation * Math.exp(-decay * (to - from));
        for (double time : times) {
            sum += jump.at(time) * Math.exp(-decay * (to - time));
        }
        return sum;
    }

    /** The chance μ(t) / λ(t) that each event is background, given all of them, in order. */
    public double[] backgroundShares(double[] events) {
        double[] shares = new double[events.length];
        double excitation = 0;
        for (int k = 0; k < events.length; k++) {
            excitation *= k == 0 ? 0 : Math.exp(-decay * (events[k] - events[k - 1]));
            double rate = background.at(events[k]);
            shares[k] = excitation == 0 ? 1 : rate / (rate + excitation);
            excitation += jump.at(events[k]);
        }
        return shares;
    }

    /** The highest branching ratio that holds at some time in (from, to]. */
    public double highestRatio(double from, double to) {
        double highest = 0;
        for (double now = from; now < to; now = jump.endAfter(now)) {
            highest = Math.max(highest, jump.at(Math.nextUp(now)));
        }
        return highest / decay;
    }
}
