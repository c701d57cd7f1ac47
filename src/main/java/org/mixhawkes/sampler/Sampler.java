package org.mixhawkes.sampler;

import org.mixhawkes.data.Problem;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.gibbs.GibbsMoves;
import org.mixhawkes.sampler.gibbs.GibbsScope;
import org.mixhawkes.sampler.state.Start;
import org.mixhawkes.sampler.state.State;

/** The sampling algorithms. */
public enum Sampler {
    TUNED,
    /** The algorithm of Kanaster, Silva, Müller, Pellinen and Juarez-Colunga, as a baseline. */
    GIBBS;

    /** Goes up whenever a saved chain would not go on as it would have in the release that saved it. */
    public static final int STATE_VERSION = 1;

    /** A chain at a dispersed start, with its subjects shared among this many threads. */
    public Chain start(Problem problem, long seed, int chainNumber, int threads) {
        if (this == GIBBS) {
            GibbsScope.check(problem);
        }
        State state = new State(problem, seed, chainNumber, worthwhile(problem, threads));
        Start.disperse(state);
        return new Sweep(
                state,
                this == GIBBS
                        ? GibbsMoves.of(state, problem)
                        : problem.wandering().exists() ? WanderingMoves.of(state) : TunedMoves.of(state));
    }

    /** A chain of the default sampler that starts at these values, but for those of any multipliers. */
    public static Chain startAt(Problem problem, Parameters at, long seed, int chainNumber) {
        Sweep chain = (Sweep) TUNED.start(problem, seed, chainNumber, 1);
        chain.state().setParameters(chain.state().wandering.addedTo(at));
        Start.guessEffects(chain.state(), 0.5);
        return chain;
    }

    /** Handing work to a thread costs about as much as a thousand events. */
    private static int worthwhile(Problem problem, int threads) {
        return (int) Math.max(1, Math.min(Math.min(threads, problem.subjects().size()), problem.events() / 1000));
    }

    /** A plain model of many events has a posterior so near to normal that chains reach it in a dozen sweeps. */
    public int defaultWarmup(Problem problem) {
        return this == TUNED && !problem.wandering().exists() && !problem.isPartial() && problem.events() >= 10_000
                ? 50
                : defaultWarmup();
    }

    public int defaultWarmup() {
        return this == GIBBS ? 2000 : 100;
    }
}
