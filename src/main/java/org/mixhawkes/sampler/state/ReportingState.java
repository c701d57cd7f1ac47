package org.mixhawkes.sampler.state;

import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Parameters;

/** The probability that an event is written down, which a chain samples if it has a prior. */
public final class ReportingState {
    private static final double NEAREST_TO_AN_END = 1e-12;

    private final Prior.@Nullable Beta prior;
    private double value;

    ReportingState(Problem problem) {
        prior = problem.reported().map(stated -> (Prior.Beta) stated.family()).orElse(null);
    }

    public boolean isFree() {
        return prior != null;
    }

    public double of(Stretch stretch) {
        return prior != null ? value : stretch.recording().reported();
    }

    /** Draws it given how many events were written down and how many were missed. */
    public void draw(long written, long missed, Variates random) {
        if (prior != null) {
            double logOdds =
                    random.logGamma(prior.a() + (double) written) - random.logGamma(prior.b() + (double) missed);
            // Rounding must not reach 0 or 1, which a beta law never does.
            value = Math.max(NEAREST_TO_AN_END, Math.min(1 - NEAREST_TO_AN_END, 1 / (1 + Math.exp(-logOdds))));
        }
    }

    /** Starts it at a draw from the prior, but not far below its mean, where the missed events would be countless. */
    void disperse(Variates random) {
        if (prior != null) {
            draw(0, 0, random);
            value = Math.max(value, prior.a() / (prior.a() + prior.b()) / 2);
        }
    }

    void set(Parameters at) {
        value = at.get(Parameter.REPORTED);
    }

    Parameters addedTo(Parameters others) {
        return prior == null ? others : others.with(Parameter.REPORTED, value);
    }

    void transfer(StateTransfer saved) {
        if (prior != null) {
            value = saved.of(value);
        }
    }
}
