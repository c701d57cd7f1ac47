package org.mixhawkes.sampler;

/** Moves a subject's log ν and log ω together by a Newton step, with the parents summed out. */
final class EffectsMove implements SubjectMove {
    /** With fewer events the Gamma draw given the parents mixes well enough. */
    private static final int FEWEST_EVENTS = 8;

    private final State state;
    private final Intensities terms;
    private final int size;
    private final NewtonStep newton;
    private final double[] change;
    private final Conditional conditional;

    EffectsMove(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
        size = (state.background.hasEffect ? 1 : 0) + (state.offspring.hasEffect ? 1 : 0);
        newton = new NewtonStep(size);
        change = new double[size];
        conditional = new Conditional(state.histories[0]);
    }

    @Override
    public void apply(History history, Phase phase) {
        if (size == 0 || !state.offspring.exists() || history.events.size < FEWEST_EVENTS) {
            return;
        }
        terms.load(history, state.shape(), state.decay());
        conditional.history = history;
        change[0] = 0;
        change[size - 1] = 0;
        if (newton.update(conditional, change, NewtonStep.jitter(1, history.random), phase, history.random)) {
            state.background.logEffect[history.index] += state.background.hasEffect ? change[0] : 0;
            state.offspring.logEffect[history.index] += state.offspring.hasEffect ? change[size - 1] : 0;
            double backgroundFactor = state.background.hasEffect ? Math.exp(change[0]) : 1;
            double jumpFactor = state.offspring.hasEffect ? Math.exp(change[size - 1]) : 1;
            history.background.multiply(backgroundFactor);
            history.jump.multiply(jumpFactor);
            terms.multiply(history.events.size, backgroundFactor, jumpFactor);
        }
    }

    /** The log density of a change in the two log effects. */
    private final class Conditional implements NewtonStep.Target {
        private History history;

        Conditional(History history) {
            this.history = history;
        }

        @Override
        public double evaluate(double[] x, double[] gradient, double[] information) {
            Part background = state.background;
            Part offspring = state.offspring;
            double backgroundFactor = background.hasEffect ? Math.exp(x[0]) : 1;
            double jumpFactor = offspring.hasEffect ? Math.exp(x[size - 1]) : 1;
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
                if (product > Product.LARGE) {
                    product *= Product.SMALL;
                    rescaled++;
                } else if (product < Product.SMALL) {
                    product *= Product.LARGE;
                    rescaled--;
                }
                excitation += jump[j];
                jumps += jump[j];
            }
            excitation *= Math.exp(-state.decay() * (history.end - events.time[events.size - 1]));
            double immigrants =
                    backgroundFactor * history.exposure.at(state.shape()).total(history.background);
            double children = jumpFactor * (jumps - excitation) / state.decay();
            double logDensity = Product.log(product, rescaled) - immigrants - children;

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

        private double addEffect(Part part, double[] x, int at, double[] gradient, double[] information) {
            double logEffect = part.logEffect[history.index] + x[at];
            double effect = Math.exp(logEffect);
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
