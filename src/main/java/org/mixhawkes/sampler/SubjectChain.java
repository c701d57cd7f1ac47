package org.mixhawkes.sampler;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Start;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.wandering.SummedDensity;

/** Samples one subject's random effects and latent events given its diary, at population parameters that are given. */
public final class SubjectChain {
    private final State state;
    private final Sweep sweep;
    private @Nullable Multipliers multipliers;

    /**
     * @param problem gives the model; its subjects play no part
     * @param subject has some tracked time
     * @param at has a positive variance for each random effect of the model
     */
    public SubjectChain(Problem problem, Subject subject, Parameters at, long seed, int stream) {
        state = new State(problem.withSubjects(List.of(subject)), seed, stream, 1);
        state.setParameters(at);
        state.histories[0].scatterEvents(state.reporting);
        Start.guessEffects(state, 0.5);
        sweep = new Sweep(
                state,
                problem.wandering().exists()
                        ? WanderingMoves.givenParameters(state, path -> multipliers = path)
                        : TunedMoves.givenParameters(state));
    }

    /** Goes on at other parameters, keeping the events. A few sweeps then bring the rest into line. */
    public void moveTo(Parameters at, Effects effects) {
        state.setParameters(at);
        state.setEffects(0, effects);
    }

    /** For a background that wanders. It follows this chain's parameters, effects and events. */
    public SummedDensity summedDensity() {
        return new SummedDensity(state);
    }

    /** The parameters that the chain was given, with its draw of the effect of any group that was unknown. */
    public Parameters completed(Parameters given) {
        return state.background.groupings.isEmpty() && state.offspring.groupings.isEmpty()
                ? given
                : new Parameters(
                        given.scalars(), state.background.coefficients.clone(), state.offspring.coefficients.clone());
    }

    public void warmUp() {
        sweep.warmUp();
    }

    public void sweep() {
        sweep.sweep();
    }

    /** With the multipliers of the last sweep, if the background wanders. */
    public Effects effects() {
        return multipliers == null ? state.effects(0) : state.effects(0).with(multipliers);
    }

    /** Events, of which those of a bin may be out of order, and the index of each one's parent, or −1. */
    public record Lineage(double[] times, int[] parents) {}

    /** Straight after a sweep, if the background does not wander. */
    public Lineage lineage() {
        History history = state.histories[0];
        return new Lineage(
                Arrays.copyOf(history.events.time, history.events.size),
                Arrays.copyOf(history.parent, history.events.size));
    }

    /** Every event of (0, T], seen or latent, in order. */
    public double[] events() {
        state.sort();
        return Arrays.copyOf(state.histories[0].events.time, state.histories[0].events.size);
    }

    /** The offspring intensity at T. */
    public double finalExcitation() {
        state.sort();
        return state.finalExcitation(0);
    }
}
