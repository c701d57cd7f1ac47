package org.mixhawkes.comparison;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;

/**
 * The part of an {@link EffectsProposal} for the subject's noise variance. Its log, in the prior's standard deviations, is
 * normal about a line in ω: noise and offspring explain the same thing.
 */
final class NoiseProposal {
    /** A short chain may hardly have moved. */
    private static final double LEAST_VARIANCE = 0.01;

    private final double median;
    private final double sd;
    private final double intercept;
    private final double slope;
    private final double variance;

    /** @param draws from the subject's posterior, if the noise variance {@link #varies} */
    NoiseProposal(Parameters at, List<Effects> draws) {
        median = at.get(Parameter.VAR_NOISE);
        sd = varies(at) ? at.get(Parameter.SD_LOG_NOISE) : 0;
        double[] scores =
                draws.stream().mapToDouble(draw -> varies() ? score(draw) : 0).toArray();
        SimpleRegression line = new SimpleRegression();
        for (int draw = 0; draw < scores.length; draw++) {
            line.addData(lever(draws.get(draw).logOffspring()), scores[draw]);
        }
        slope = Math.abs(line.getR()) > 0.2 ? line.getSlope() : 0;
        Arrays.setAll(
                scores, draw -> scores[draw] - slope * lever(draws.get(draw).logOffspring()));
        intercept = StatUtils.mean(scores);
        variance = Math.max(LEAST_VARIANCE, StatUtils.variance(scores));
    }

    static boolean varies(Parameters at) {
        return at.get(Parameter.VAR_NOISE) > 0 && at.get(Parameter.SD_LOG_NOISE) > 0;
    }

    boolean varies() {
        return sd > 0;
    }

    double centre(double logOffspring) {
        return median * Math.exp(sd * mean(logOffspring));
    }

    /** @param widening multiplies the fitted variance */
    double draw(double logOffspring, double widening, Variates random) {
        return varies()
                ? centre(logOffspring) * Math.exp(sd * Math.sqrt(widening * variance) * random.normal())
                : median;
    }

    /** The log of the density of {@link #draw} over that of the prior. */
    double logOverPrior(Effects effects, double widening) {
        if (!varies()) {
            return 0;
        }
        double score = score(effects);
        double off = score - mean(effects.logOffspring());
        return (score * score - off * off / (widening * variance) - Math.log(widening * variance)) / 2;
    }

    private double score(Effects effects) {
        return Math.log(effects.noiseVariance() / median) / sd;
    }

    private double mean(double logOffspring) {
        return intercept + slope * lever(logOffspring);
    }

    private static double lever(double logOffspring) {
        return LogSums.sum(0, logOffspring);
    }
}
