package org.mixhawkes.sampler.cohort;

import java.util.Arrays;
import org.mixhawkes.numerics.NewtonStep;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Start;
import org.mixhawkes.sampler.state.State;

/**
 * Takes a chain out of a far worse mode during the warm-up. A trend can be read as one endless cluster, and brief true
 * clusters then have no pull on δ; or the other way round. So this climbs from lags of every size, with the events and
 * the random effects held. Latent events can only favour the present mode. Modes of about equal height are left for
 * R-hat to find.
 */
public final class ModeSearch implements CohortMove {
    /** The warm-up sweep that searches. By then a chain has come to rest. */
    private static final int SWEEP = 20;

    private static final double FAR_BETTER = 10;
    private static final double LOG_SPACING = Math.log(12);

    /** The branching ratio at which a climb starts. */
    private static final double RATIO = 0.4;

    private final State state;
    private final PopulationMove population;
    private int sweeps;

    public ModeSearch(State state, PopulationMove population) {
        this.state = state;
        this.population = population;
    }

    @Override
    public void apply(Phase phase) {
        if (phase != Phase.WARM_UP || ++sweeps != SWEEP || !state.offspring.kernelPrior.isFree()) {
            return;
        }
        double[] here = population.begin().clone();
        double[] best = here;
        NewtonStep newton = new NewtonStep(here.length);
        double height = newton.climb(population, here.clone()) + FAR_BETTER;
        double events = 0.5;
        double immigrants = 0;
        double children = 0;
        double longest = 0;
        for (History history : state.histories) {
            state.setRates(history);
            events += history.events.size;
            immigrants += history.immigration(state.shape()) * history.end;
            children += (history.events.size + 0.5) * history.jump.at(0) / state.decay();
            longest = Math.max(longest, history.end);
        }
        for (double logLag = Math.log(Start.lag(state, 0.05)); logLag < Math.log(longest); logLag += LOG_SPACING) {
            double[] x = population.shifted(
                    here, -logLag, Math.log((1 - RATIO) * events / immigrants), Math.log(RATIO * events / children));
            double reached = newton.climb(population, x);
            if (reached > height) {
                height = reached;
                best = x;
            }
        }
        if (!Arrays.equals(best, here)) {
            population.evaluate(best, new double[best.length], new double[best.length * best.length]);
            population.keep();
        }
    }

    @Override
    public void transfer(StateTransfer saved) {
        // A chain of release 0.1.0 ends before this, and goes on as it would have: with no search.
        sweeps = saved.hasEnded() ? SWEEP : saved.of(sweeps);
    }
}
