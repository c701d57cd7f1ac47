package org.mixhawkes.sampler.gibbs;

import java.util.Arrays;
import org.mixhawkes.numerics.AdaptiveRejection;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.Tally;

/** Draws α and δ, each given the parents, the subjects' rates and all else. */
final class GibbsKernels {
    private final State state;
    private final Tally tally;
    private final AdaptiveRejection rejection = new AdaptiveRejection();

    GibbsKernels(State state, Tally tally) {
        this.state = state;
        this.tally = tally;
    }

    /** n log α + α·Σ log t − Σ b·T^α, over the n background events. */
    void drawShape() {
        double immigrants = Arrays.stream(state.background.count).sum();
        double logTimes = tally.immigrantLogTimes();
        draw(state.background, immigrants, (shape, slope) -> {
            double value = immigrants * Math.log(shape) + shape * logTimes;
            slope[0] = immigrants / shape + logTimes;
            for (History history : state.histories) {
                value -= history.exposure.at(shape).total(history.background);
                slope[0] -= history.exposure.totalSlope(history.background);
            }
            return value;
        });
        for (History history : state.histories) {
            tally.setBackgroundExposure(history);
        }
    }

    /** −δ·Σ lag − Σ a(1 − exp(−δ(T − t_j)))/δ. */
    void drawDecay() {
        double lags = tally.lags();
        draw(state.offspring, Arrays.stream(state.offspring.count).sum(), (decay, slope) -> {
            double value = -decay * lags;
            slope[0] = -lags;
            for (History history : state.histories) {
                Events events = history.events;
                double spent = events.size;
                double growth = 0;
                for (int j = events.size - 1; j >= 0; j--) {
                    double rest = history.end - events.time[j];
                    if (decay * rest > History.FORGOTTEN) {
                        break;
                    }
                    double fade = Math.exp(-decay * rest);
                    spent -= fade;
                    growth += rest * fade;
                }
                double ratio = history.jump.at(0) / decay;
                value -= ratio * spent;
                slope[0] += ratio * (spent / decay - growth);
            }
            return value;
        });
        for (History history : state.histories) {
            tally.setOffspringExposure(history);
        }
    }

    private void draw(PartState part, double events, AdaptiveRejection.Target likelihood) {
        if (!part.kernelPrior.isFree()) {
            return;
        }
        for (History history : state.histories) {
            state.setRates(history);
        }
        AdaptiveRejection.Target conditional = (x, slope) -> {
            double value = likelihood.at(x, slope) + part.kernelPrior.logDensity(Math.log(x)) - Math.log(x);
            slope[0] += (part.kernelPrior.slope() - 1) / x;
            return value;
        };
        double drawn =
                rejection.draw(conditional, 0, part.kernel, 0.5 * part.kernel / Math.sqrt(1 + events), state.random);
        // The default prior of an intercept involves α or δ. Under the paper's priors this ratio is 1.
        if (state.random.accepts(part.logCoefficientPrior(part.coefficients, drawn)
                - part.logCoefficientPrior(part.coefficients, part.kernel))) {
            part.kernel = drawn;
        }
    }
}
