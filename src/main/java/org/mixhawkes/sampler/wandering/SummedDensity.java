package org.mixhawkes.sampler.wandering;

import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/** The density of a lone subject's events between two sweeps, with the multipliers summed out. */
public final class SummedDensity {
    private final SummedSubjects subjects;
    private final SummedLikelihood likelihood;
    private final History history;

    public SummedDensity(State state) {
        subjects = new SummedSubjects(state);
        likelihood = new SummedLikelihood(subjects, new Intensities());
        history = state.histories[0];
    }

    /** Lets go of the multipliers that the last sweep drew. */
    public void sumOut() {
        likelihood.labelCrowds(history);
    }

    /** At the state's present parameters and effects. */
    public double logDensity() {
        return likelihood.forward(history);
    }

    /** Draws the multipliers again, if the next sweep will depend on them. */
    public void drawAgain() {
        if (subjects.mayBeCrowded(history)) {
            likelihood.score(history, subjects.scores[0]);
            subjects.state.wandering.lastMultipliers[0] =
                    likelihood.draw(history).values();
        }
    }
}
