package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.process.PriorDensity;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.WanderingState;

/**
 * Slice-samples the median and the spread of the subjects' noise variances, given those. {@link SummedPopulationMove}
 * holds their standardised values instead, which suits quiet subjects as this suits busy ones (Yu and Meng 2011).
 */
public record NoiseLawSlice(State state) implements CohortMove {
    @Override
    public void apply(Phase phase) {
        WanderingState wandering = state.wandering;
        double sd = wandering.get(Parameter.SD_LOG_NOISE);
        double centre = Math.log(wandering.get(Parameter.VAR_NOISE));
        if (sd == 0 || !Double.isFinite(centre)) {
            return;
        }
        int size = wandering.deviation.length;
        double mean = centre + sd * StatUtils.mean(wandering.deviation);
        double scatter = sd * sd * size * StatUtils.populationVariance(wandering.deviation);
        double newCentre =
                draw(Parameter.VAR_NOISE, 2 * sd / Math.sqrt(size), log -> -size * Math.pow((log - mean) / sd, 2) / 2);
        double squares = scatter + size * Math.pow(newCentre - mean, 2);
        double newSd = Math.exp(draw(
                Parameter.SD_LOG_NOISE, 2 / Math.sqrt(size), log -> -size * log - squares * Math.exp(-2 * log) / 2));
        Arrays.setAll(wandering.deviation, i -> (centre + sd * wandering.deviation[i] - newCentre) / newSd);
    }

    /** Sets the parameter, unless it is fixed, and returns its log. */
    private double draw(Parameter parameter, double width, DoubleUnaryOperator logLikelihood) {
        double from = Math.log(state.wandering.get(parameter));
        PriorDensity prior = Objects.requireNonNull(state.wandering.priors().get(parameter));
        if (!prior.isFree()) {
            return from;
        }
        double to = SliceStep.draw(
                log -> logLikelihood.applyAsDouble(log) + prior.logDensity(log), from, width, state.random);
        state.wandering.set(state.parameters().with(parameter, Math.exp(to)));
        return to;
    }
}
