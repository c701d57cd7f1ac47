package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.NewtonStep;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.ScaledProduct;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;

/** Moves a subject's log ν and log ω together by a Newton step, with the parents summed out. */
public final class EffectsMove implements SubjectMove {
    // With fewer or sparser events the parents are all but known, and the Gamma draw given them mixes well enough.
    private static final int FEWEST_EVENTS = 8;
    private static final double FEWEST_PER_LAG = 0.2;

    private final State state;
    private final Intensities terms;
    private final int size;
    private final NewtonStep newton;
    private final double[] change;
    private final Conditional conditional;

    public EffectsMove(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
        size = (state.background.hasEffect ? 1 : 0) + (state.offspring.hasEffect ? 1 : 0);
        newton = new NewtonStep(size);
        change = new double[size];
        conditional = new Conditional(state.histories[0]);
    }

    /** Whether there is an effect to move, and offspring that make the move differ from the Gamma draw. */
    boolean exist() {
        return size > 0 && state.offspring.exists();
    }

    @Override
    public void apply(History history, Phase phase) {
        if (exist() && history.events.size >= Math.max(FEWEST_EVENTS, FEWEST_PER_LAG * state.decay() * history.end)) {
            terms.load(history, state.shape(), state.decay());
            step(history, 0, phase);
        }
    }

    /**
     * One step from the loaded terms. True if it moved.
     *
     * @param silenced the expected number of background events in time that is left out
     */
    boolean step(History history, double silenced, Phase phase) {
        conditional.history = history;
        conditional.expectedImmigrants = history.exposure.at(state.shape()).total(history.background) - silenced;
        change[0] = 0;
        change[size - 1] = 0;
        if (!newton.update(conditional, change, NewtonStep.jitter(1, history.random), phase, history.random)) {
            return false;
        }
        state.background.logEffect[history.index] += state.background.hasEffect ? change[0] : 0;
        state.offspring.logEffect[history.index] += state.offspring.hasEffect ? change[size - 1] : 0;
        double backgroundFactor = state.background.hasEffect ? InlineMath.exp(change[0]) : 1;
        double jumpFactor = state.offspring.hasEffect ? InlineMath.exp(change[size - 1]) : 1;
        history.background.multiply(backgroundFactor);
        history.jump.multiply(jumpFactor);
        terms.multiply(history.events.size, backgroundFactor, jumpFactor);
        return true;
    }

    /** The log density of a change in the two log effects. */
    private final class Conditional implements NewtonStep.Target {
        private History history;
        private double expectedImmigrants;

        Conditional(History history) {
            this.history = history;
        }

        @Override
        public double evaluate(double[] x, double[] gradient, double[] information) {
            PartState background = state.background;
            PartState offspring = state.offspring;
            double backgroundFactor = background.hasEffect ? InlineMath.exp(x[0]) : 1;
            double jumpFactor = offspring.hasEffect ? InlineMath.exp(x[size - 1]) : 1;
            Events events = history.events;
            double[] rate = terms.background;
            double[] jump = terms.jump;
            double excitation = 0;
            double jumps = 0;
            double product = 1;
            int rescaled = 0;
            double shares = 0;
            double squares = 0;
            for (int j = 0; j < events.size; j++) {
                excitation *= terms.fade[j];
                double immigration = backgroundFactor * rate[j];
                double intensity = immigration + jumpFactor * excitation;
                double share = immigration / intensity;
                shares += share;
                squares += share * share;
                product *= intensity;
                if (product > ScaledProduct.LARGE) {
                    product *= ScaledProduct.SMALL;
                    rescaled++;
                } else if (product < ScaledProduct.SMALL) {
                    product *= ScaledProduct.LARGE;
                    rescaled--;
                }
                excitation += jump[j];
                jumps += jump[j];
            }
            double last = events.size == 0 ? 0 : events.time[events.size - 1];
            excitation *= InlineMath.exp(-state.decay() * (history.end - last));
            double immigrants = backgroundFactor * expectedImmigrants;
            double children = jumpFactor * (jumps - excitation) / state.decay();
            double logDensity = ScaledProduct.log(product, rescaled) - immigrants - children;

            if (background.hasEffect) {
                logDensity += addEffect(background, x, 0, gradient, information);
                gradient[0] += shares - immigrants;
                information[0] += squares;
            }
            if (offspring.hasEffect) {
                logDensity += addEffect(offspring, x, size - 1, gradient, information);
                gradient[size - 1] += events.size - shares - children;
                information[size * size - 1] += events.size - 2 * shares + squares;
            }
            if (size == 2) {
                information[2] += shares - squares;
            }
            return logDensity;
        }

        private double addEffect(PartState part, double[] x, int at, double[] gradient, double[] information) {
            double logEffect = part.logEffect[history.index] + x[at];
            double effect = InlineMath.exp(logEffect);
            gradient[at] += part.precision * (1 - effect);
            information[at * size + at] += part.precision;
            return logEffect > part.logCeiling(history.index, part.coefficients, part.kernel)
                    ? Double.NEGATIVE_INFINITY
                    : part.precision * (logEffect - effect);
        }

        @Override
        public void keep() {}
    }
}
