package org.mixhawkes.comparison;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.posterior.EffectiveSize;

/**
 * One subject's terms of each criterion (Vehtari, Gelman and Gabry 2017; Spiegelhalter and others 2002).
 *
 * @param lpd the log of the posterior mean of the likelihood
 * @param looVariance the variance of {@code elpdLoo} that comes of having finitely many draws
 * @param paretoK NaN if the likelihood is the same at every draw, so that there is nothing to weight
 * @param logCpo the log of the conditional predictive ordinate, the likelihood's harmonic mean
 */
record Criteria(
        double lpd,
        double elpdLoo,
        double looVariance,
        double paretoK,
        double pWaic,
        double logCpo,
        double meanLogLikelihood,
        double atCentre) {

    /** The likelihood's effective sample size over the number of draws. It is scaled so as not to underflow. */
    static double efficiency(double[][] chains) {
        double largest = Arrays.stream(chains).mapToDouble(StatUtils::max).max().orElseThrow();
        double effective = EffectiveSize.of(Arrays.stream(chains)
                .map(chain ->
                        Arrays.stream(chain).map(x -> Math.exp(x - largest)).toArray())
                .toArray(double[][]::new));
        return Double.isNaN(effective) ? 1 : effective / (chains.length * chains[0].length);
    }

    /** @param chains the log likelihood by chain, then by draw */
    static Criteria of(double[][] chains, double atCentre) {
        double[] logs = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
        double[] inverses = Arrays.stream(logs).map(x -> -x).toArray();
        double largest = StatUtils.max(logs);
        double efficiency = efficiency(chains);
        ParetoSmoothing smoothed = ParetoSmoothing.of(inverses, efficiency);
        double[] terms = new double[logs.length];
        Arrays.setAll(terms, s -> logs[s] + smoothed.logWeights()[s]);
        double elpd = LogSums.sum(terms);
        double spread = 0;
        for (int s = 0; s < logs.length; s++) {
            spread += Math.pow(Math.exp(terms[s] - elpd) - Math.exp(smoothed.logWeights()[s]), 2);
        }
        boolean constant = logs.length > 1 && largest - StatUtils.min(logs) < 1e-9;
        return new Criteria(
                LogSums.mean(logs),
                elpd,
                Math.log1p(spread / efficiency),
                constant ? Double.NaN : smoothed.k(),
                StatUtils.variance(logs),
                -LogSums.mean(inverses),
                StatUtils.mean(logs),
                atCentre);
    }

    double pLoo() {
        return lpd - elpdLoo;
    }

    double waic() {
        return -2 * (lpd - pWaic);
    }

    double pDic() {
        return 2 * (atCentre - meanLogLikelihood);
    }

    double dic() {
        return -2 * atCentre + 2 * pDic();
    }
}
