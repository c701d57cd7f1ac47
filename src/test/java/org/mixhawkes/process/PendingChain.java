package org.mixhawkes.process;

import java.util.Arrays;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;

/**
 * A diary's exact probability at given effects, by a route that shares nothing with the filter. Each event has a
 * Poisson(a/δ) number of children, and each child waits an exponential time. So the number of children still waiting is
 * a Markov chain, whose forward equations are solved here, jointly with the count in the bin.
 */
public final class PendingChain {
    private static final int MOST_CHILDREN = 14;

    private final Twin twin;
    private final int states;
    private double[] waiting;
    private double logProbability;

    private PendingChain(Twin twin, int states) {
        this.twin = twin;
        this.states = states;
        waiting = new double[states];
        waiting[0] = 1;
    }

    /** Paths on which {@code states} or more children wait at once are left out. */
    public static double logProbability(Twin twin, int states) {
        PendingChain chain = new PendingChain(twin, states);
        Diary diary = twin.subject().diary();
        for (int k = 0; k < diary.stretches(); k++) {
            double from = diary.edges()[k];
            double to = diary.edges()[k + 1];
            for (double time : diary.times()) {
                if (time > from && time <= to) {
                    chain.flow(from, time, 0);
                    double[] after = new double[states];
                    chain.addEvent(time, chain.waiting, 0, after, 0);
                    chain.keep(after);
                    from = time;
                }
            }
            chain.flow(from, to, Diaries.code(diary.stretch(k)) == Diaries.EXACT ? 0 : Diaries.code(diary.stretch(k)));
        }
        return chain.logProbability;
    }

    private void flow(double from, double to, int count) {
        int layers = Math.max(0, count) + 1;
        double[] state = Arrays.copyOf(waiting, layers * states);
        FirstOrderDifferentialEquations forward = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return state.length;
            }

            @Override
            public void computeDerivatives(double time, double[] p, double[] change) {
                double background = background(time);
                Arrays.setAll(
                        change,
                        i -> -p[i] * (background + i % states * twin.at().decay()));
                if (count == Diaries.UNTRACKED) {
                    addEvent(time, p, 0, change, 0);
                }
                for (int layer = 1; layer < layers; layer++) {
                    addEvent(time, p, (layer - 1) * states, change, layer * states);
                }
            }
        };
        new DormandPrince54Integrator(0, 1, 1e-14, 1e-7).integrate(forward, from, state, to, state);
        keep(Arrays.copyOfRange(state, state.length - states, state.length));
    }

    private double background(double time) {
        return twin.intensity(new double[0], Math.max(time, 1e-9));
    }

    private void addEvent(double time, double[] before, int from, double[] after, int to) {
        double background = background(time);
        double ratio = twin.jump(time) / twin.at().decay();
        double none = Math.exp(-ratio);
        for (int k = 0; k < states; k++) {
            double rate = background * before[from + k];
            rate += k + 1 < states ? (k + 1) * twin.at().decay() * before[from + k + 1] : 0;
            rate *= none;
            for (int children = 0; children <= MOST_CHILDREN && k + children < states; children++) {
                after[to + k + children] += rate;
                rate *= ratio / (children + 1);
            }
        }
    }

    private void keep(double[] weights) {
        double total = Arrays.stream(weights).sum();
        logProbability += Math.log(total);
        waiting = Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
