package org.mixhawkes.study;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.prediction.effects.EventRatio;

/** How the estimates of one variable did over the replicates. What they cannot give is NaN. */
record Measures(String variable, List<Replicate.Estimate> estimates, PointEstimate kind) {
    /** A figure with its Monte Carlo standard error. */
    record Figure(double value, double error) {
        static final Figure NONE = new Figure(Double.NaN, Double.NaN);

        static Figure mean(double[] values) {
            return values.length == 0
                    ? NONE
                    : new Figure(SortedDraws.of(values).mean(), spread(values) / Math.sqrt(values.length));
        }
    }

    double truth() {
        double[] truths = each(Replicate.Estimate::truth);
        return DoubleStream.of(truths).distinct().count() == 1
                ? truths[0]
                : Figure.mean(truths).value();
    }

    Figure mean() {
        return Figure.mean(each(kind::of));
    }

    Figure bias() {
        return Figure.mean(each(estimate -> kind.of(estimate) - estimate.truth()));
    }

    /** Its error is by the delta method, from the fourth moment: estimates of a variance are far from normal. */
    Figure sd() {
        double[] values = each(kind::of);
        double sd = spread(values);
        int n = values.length;
        if (Double.isNaN(sd)) {
            return Figure.NONE;
        }
        double mean = StatUtils.mean(values);
        double fourth =
                DoubleStream.of(values).map(value -> Math.pow(value - mean, 4)).sum() / n;
        double varianceOfVariance = (fourth - Math.pow(sd, 4) * (n - 3) / (n - 1)) / n;
        return new Figure(sd, Math.sqrt(varianceOfVariance) / (2 * sd));
    }

    double percentile(double probability) {
        return estimates.isEmpty() ? Double.NaN : SortedDraws.of(each(kind::of)).quantile(probability);
    }

    Figure posteriorSd() {
        return Figure.mean(each(Replicate.Estimate::sd));
    }

    Figure coverage() {
        return Double.isNaN(truth())
                ? Figure.NONE
                : share(estimate -> estimate.lower() <= estimate.truth() && estimate.truth() <= estimate.upper());
    }

    /** Only a coefficient, an event ratio and a test have a value that means no effect, and so a power. */
    Figure power() {
        if (variable.startsWith(EventRatio.NAME)) {
            return share(estimate -> estimate.lower() > 1 || estimate.upper() < 1);
        }
        return variable.startsWith(EffectTarget.RANK_TEST)
                        || variable.startsWith("background_")
                        || variable.startsWith("offspring_")
                ? share(estimate -> estimate.lower() > 0 || estimate.upper() < 0)
                : Figure.NONE;
    }

    double ess() {
        return Figure.mean(each(Replicate.Estimate::ess)).value();
    }

    private Figure share(Predicate<Replicate.Estimate> event) {
        double share = (double) estimates.stream().filter(event).count() / estimates.size();
        return new Figure(share, Math.sqrt(share * (1 - share) / estimates.size()));
    }

    private double[] each(ToDoubleFunction<Replicate.Estimate> figure) {
        return estimates.stream().mapToDouble(figure).toArray();
    }

    private static double spread(double[] values) {
        return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
    }
}
