package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.AdaptiveNewtonStep;
import org.mixhawkes.numerics.NewtonStep;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.WanderingState;
import org.mixhawkes.threads.SharedTasks;

/**
 * Moves a subject's log ν, log ω and noise variance together by a Newton step, with its levels, its noise and the
 * parents summed out. Noise and ω explain the same thing, and so do ν and the levels.
 */
public final class SummedEffectsMove implements CohortMove, SharedTasks.Task {
    /** With fewer events, the Gamma draws given the parents serve for ν and ω. */
    private static final int FEWEST_EVENTS = 8;

    private static final int SCALE = 0;
    private static final int JUMP = 1;
    private static final int NOISE = 2;

    private final SummedSubjects subjects;
    private final State state;
    private final OwnEffects[] all;
    private Phase phase = Phase.WARM_UP;

    public SummedEffectsMove(SummedSubjects subjects) {
        this.subjects = subjects;
        state = subjects.state;
        all = Arrays.stream(state.busiestFirst).map(OwnEffects::new).toArray(OwnEffects[]::new);
    }

    @Override
    public void apply(Phase now) {
        phase = now;
        state.crew.run(all.length, this);
    }

    @Override
    public void run(int worker, int task) {
        all[task].update(subjects.likelihoods.get(worker));
    }

    @Override
    public void transfer(StateTransfer saved) {
        Arrays.stream(all).forEach(own -> own.newton.transfer(saved));
        Arrays.stream(subjects.far).forEach(far -> far.transfer(saved));
    }

    private final class OwnEffects implements NewtonStep.Target {
        private final History history;
        private final int[] chosen;
        private final double[][] values = {
            state.background.logEffect, state.offspring.logEffect, state.wandering.deviation
        };
        private final AdaptiveNewtonStep newton;

        private @Nullable SummedLikelihood likelihood;

        OwnEffects(History history) {
            this.history = history;
            boolean busy = history.seenEvents >= FEWEST_EVENTS;
            boolean[] moves = {
                busy && state.background.hasEffect, busy && state.offspring.hasEffect, state.wandering.grid.hasNoise()
            };
            chosen = IntStream.range(0, moves.length).filter(k -> moves[k]).toArray();
            newton = new AdaptiveNewtonStep(chosen.length, 1.3);
        }

        void update(SummedLikelihood own) {
            likelihood = own;
            state.setRates(history);
            if (!subjects.keepsFar) {
                subjects.far[history.index].setAside(state.decay(), phase);
            }
            own.labelCrowds(history);
            // A quiet diary says next to nothing of its noise, and the population's move carries that along.
            if (chosen.length == 0 || (history.seenEvents < FEWEST_EVENTS && history.random.below(3) > 0)) {
                own.score(history, subjects.scores[history.index]);
                return;
            }
            double[] x = new double[chosen.length];
            Arrays.setAll(x, k -> values[chosen[k]][history.index]);
            newton.update(this, x, phase, history.random);
            write(x);
        }

        private void write(double[] x) {
            for (int k = 0; k < x.length; k++) {
                values[chosen[k]][history.index] = x[k];
            }
        }

        @Override
        public double evaluate(double[] x, double[] gradient, double[] information) {
            write(x);
            int i = history.index;
            SummedScore trial = subjects.spare[i];
            Objects.requireNonNull(likelihood).score(history, trial);
            double sd = state.wandering.get(Parameter.SD_LOG_NOISE);
            double[] slopes = {trial.byScale, trial.byJump, trial.byNoise};
            double[][] known = trial.information;
            // The mean of the levels over follow-up acts as an unknown shift of log ν, which takes information away.
            double doubt = shiftVariance() / (1 + shiftVariance() * known[SCALE][SCALE]);
            double logDensity = trial.logLikelihood;
            for (int k = 0; k < x.length; k++) {
                int own = chosen[k];
                double unit = own == NOISE ? sd : 1;
                gradient[k] = unit * slopes[own];
                for (int l = 0; l <= k; l++) {
                    int other = chosen[l];
                    information[k * x.length + l] = unit
                            * (other == NOISE ? sd : 1)
                            * (known[own][other] - doubt * known[own][SCALE] * known[other][SCALE]);
                }
                double precision = own == NOISE ? 1 : (own == JUMP ? state.offspring : state.background).precision;
                logDensity += own == NOISE ? -x[k] * x[k] / 2 : precision * (x[k] - Math.exp(x[k]));
                gradient[k] += own == NOISE ? -x[k] : precision * (1 - Math.exp(x[k]));
                information[k * (x.length + 1)] += precision;
                if (own == JUMP && x[k] > state.offspring.logCeiling(i, state.offspring.coefficients, state.decay())) {
                    return Double.NEGATIVE_INFINITY;
                }
            }
            return logDensity;
        }

        private double shiftVariance() {
            WanderingState wandering = state.wandering;
            return wandering.get(Parameter.VAR_SPELLS) / (1 + history.end / wandering.get(Parameter.SPELL_LENGTH));
        }

        @Override
        public void keep() {
            subjects.swapScores(history.index);
        }
    }
}
