package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.PriorDensity;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.WanderingState;

/**
 * Moves the mean strength of the rhythms twice: given the subjects' own strengths, and then with all of those scaled
 * along, by a random walk with the levels, the noise and the parents summed out. The second serves where rhythms are
 * too faint for any one diary to show. It starts from the subjects' scores, and leaves them up to date.
 */
public record RhythmStrengthMove(SummedSubjects subjects) implements CohortMove {
    private static final Parameter MEAN = Parameter.RHYTHM_STRENGTH;

    @Override
    public void apply(Phase phase) {
        State state = subjects.state;
        WanderingState wandering = state.wandering;
        if (!wandering.isFree(MEAN)) {
            return;
        }
        PriorDensity prior = Objects.requireNonNull(wandering.priors().get(MEAN));
        OwnCycle[] before = IntStream.range(0, state.histories.length)
                .mapToObj(wandering::rhythm)
                .toArray(OwnCycle[]::new);
        double total = Arrays.stream(before).mapToDouble(OwnCycle::strength).sum();
        double log = SliceStep.draw(
                u -> prior.logDensity(u) - before.length * u - total * Math.exp(-u),
                Math.log(wandering.get(MEAN)),
                2 / Math.sqrt(before.length),
                state.random);
        // Strong rhythms refuse most such steps, which cost a pass over the cohort.
        if (state.random.below(2) == 0) {
            double rise = state.random.normal() * state.random.uniform(0.2, 0.8);
            double needed = subjects.logLikelihood() + prior.logDensity(log) - state.random.exponential();
            scale(before, Math.exp(rise));
            subjects.swapScores();
            subjects.scoreAll();
            if (subjects.logLikelihood() + prior.logDensity(log + rise) > needed) {
                log += rise;
            } else {
                scale(before, 1);
                subjects.swapScores();
            }
        }
        wandering.set(state.parameters().with(MEAN, Math.exp(log)));
    }

    private void scale(OwnCycle[] cycles, double factor) {
        for (int i = 0; i < cycles.length; i++) {
            subjects.state.wandering.setRhythm(i, cycles[i].withStrength(factor * cycles[i].strength()));
        }
    }
}
