package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/**
 * Judges a change to the events up to a time R by those after it, with the parents summed out. If the excitation at R
 * changes by Δ, log A gains Σ over t_j > R of log(1 + Δ·exp(−δ(t_j − R))/λ(t_j)) − Δ(1 − exp(−δ(T − R)))/δ.
 */
final class LaterEvents {
    private final State state;
    private final Intensities terms;

    LaterEvents(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
    }

    /**
     * The Metropolis–Hastings test, from the current and the proposed excitation at {@code upper}.
     *
     * @param from the first event after {@code upper}
     * @param logRatio the other terms of log A
     */
    boolean accept(History history, int from, double upper, double current, double proposed, double logRatio) {
        double decay = state.decay();
        double remaining = decay * (history.end - upper);
        double unspent = remaining > History.FORGOTTEN ? 0 : InlineMath.exp(-remaining);
        double needed = (1 - unspent) * (proposed - current) / decay - history.random.exponential() - logRatio;
        return proposed == current ? needed < 0 : gain(history, from, upper, current, proposed, needed);
    }

    /**
     * Whether Σ log(λ'(t_j)/λ(t_j)) over the events from {@code from} on exceeds {@code needed}. Its terms share a sign
     * and shrink, so the answer is certain long before the last event.
     */
    private boolean gain(
            History history, int from, double upper, double currentAtUpper, double proposedAtUpper, double needed) {
        Events events = history.events;
        boolean rises = proposedAtUpper > currentAtUpper;
        if (from == events.size || rises == (needed < 0)) {
            return needed < 0;
        }
        // Turned round if need be, the product of high/low grows towards the goal.
        double low = Math.min(currentAtUpper, proposedAtUpper);
        double excess = Math.abs(proposedAtUpper - currentAtUpper);
        double logGoal = Math.abs(needed);
        double goal = InlineMath.exp(Math.min(logGoal, 300));
        double product = 1;
        double fade = InlineMath.exp(-state.decay() * (events.time[from] - upper));
        for (int j = from; ; fade = terms.fade[j]) {
            low *= fade;
            excess *= fade;
            product *= 1 + excess / (terms.background[j] + low);
            if (product > goal) {
                logGoal -= InlineMath.log(product);
                if (logGoal <= 0) {
                    return rises;
                }
                goal = InlineMath.exp(Math.min(logGoal, 300));
                product = 1;
            }
            low += terms.jump[j];
            j++;
            // No later factor exceeds 1 + excess/low.
            if (j == events.size || product * low <= goal * (low - (events.size - j) * excess)) {
                return !rises;
            }
        }
    }
}
