package org.mixhawkes.filter;

import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Intensity;

/**
 * Simulates on from a belief about the multipliers. Each piece draws its multiplier from the belief, which then learns
 * only of the background events that came. The level thus stays summed out.
 */
final class BeliefSimulator {
    private final Intensity intensity;
    private final Variates random;

    /** At the end of the last run. */
    double excitation;

    /** The intensity has no multipliers. */
    BeliefSimulator(Intensity intensity, Variates random) {
        this.intensity = intensity;
        this.random = random;
    }

    /** Carries the belief over (from, to], and returns the number of events. It stops at one more than the limit. */
    int run(RateBelief belief, double from, double excitationAtFrom, double to, int limit) {
        BackgroundRate background = intensity.background();
        excitation = excitationAtFrom;
        int count = 0;
        for (double now = from; now < to; ) {
            double end = Math.min(to, belief.pieceEnd());
            double multiplier = belief.draw();
            double lastMass = background.upTo(end);
            double mass = background.upTo(now) + random.exponential() / multiplier;
            int immigrants = 0;
            while (true) {
                double immigrant = mass <= lastMass ? Math.min(end, background.timeOf(mass)) : Double.POSITIVE_INFINITY;
                double child = now + Arrivals.offspringWait(excitation, intensity.decay(), random);
                double next = Math.max(now, Math.min(immigrant, child));
                excitation *= Math.exp(-intensity.decay() * (Math.min(next, end) - now));
                if (next > end) {
                    break;
                }
                if (count++ == limit) {
                    return count;
                }
                excitation += intensity.jump().at(next);
                now = next;
                if (immigrant <= child) {
                    immigrants++;
                    mass += random.exponential() / multiplier;
                }
            }
            belief.addImmigrants(immigrants, end);
            belief.settle(end);
            now = end;
        }
        return count;
    }
}
