package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Expected values are from loo 2.5.1:
 *
 * <pre>{@code
 * u <- function(n) { x <- 1; sapply(1:n, function(i) { x <<- (x * 16807) %% 2147483647; x / 2147483647 }) }
 * z <- as.numeric(stats::filter(sqrt(12) * (u(1000) - .5) * .6, .8, "recursive"))
 * ll <- array(c(-3 + .2 * z, -50 - .6 * (z - .5)^2, -9 - exp(1.2 * z)), c(250, 4, 3))
 * loo(ll, r_eff = relative_eff(exp(ll)))$pointwise; waic(ll)$pointwise; -log(apply(exp(-ll), 3, mean))
 * }</pre>
 */
class CriteriaTest {
    private static Criteria of(DoubleUnaryOperator logLikelihood) {
        double[][] chains = new double[4][250];
        long x = 1;
        double z = 0;
        for (int s = 0; s < 1000; s++) {
            x = x * 16807 % 2147483647;
            z = 0.8 * z + Math.sqrt(12) * (x / 2147483647.0 - 0.5) * 0.6;
            chains[s / 250][s % 250] = logLikelihood.applyAsDouble(z);
        }
        return Criteria.of(chains, logLikelihood.applyAsDouble(0));
    }

    private static void assertMatches(Criteria criteria, double... expected) {
        assertThat(new double[] {
                    criteria.elpdLoo(), criteria.pLoo(), criteria.paretoK(), criteria.waic(), criteria.logCpo()
                })
                .containsExactly(expected, within(1e-8));
    }

    @Test
    void matchesLooWithALightTail() {
        Criteria criteria = of(z -> -3 + 0.2 * z);
        assertMatches(criteria, -3.02446040325, 0.0388949361802, -0.200560489747, 6.04879353883, -3.02429974332);
        assertThat(Math.sqrt(criteria.looVariance())).isCloseTo(0.02008, within(2e-4));
    }

    @Test
    void matchesLooWithHeavyTails() {
        Criteria heavy = of(z -> -50 - 0.6 * (z - 0.5) * (z - 0.5));
        assertMatches(heavy, -51.58119595842, 1.0993299131828, 0.879467514036, 102.70243206265, -51.57777935103);
        Criteria wild = of(z -> -9 - Math.exp(1.2 * z));
        assertMatches(wild, -24.6828743776, 14.7580605168364, 3.372383098485, 36.00574724457, -41.81222291508);
    }

    /** z has a variance of 1, to within about 0.1 at these draws. */
    @Test
    void aNormalMeanIsOneParameterToDic() {
        Criteria criteria = of(z -> -7 - z * z / 2);
        assertThat(criteria.pDic()).isCloseTo(1, within(0.25));
        assertThat(criteria.dic()).isCloseTo(16, within(0.5));
    }

    @Test
    void aLikelihoodThatNoDrawChangesHasNoParetoK() {
        assertThat(of(z -> -2).paretoK()).isNaN();
        assertThat(of(z -> -2).elpdLoo()).isCloseTo(-2, within(1e-12));
    }

    @Test
    void fewerDrawsLowerTheThreshold() {
        assertThat(ParetoSmoothing.threshold(100)).isEqualTo(0.5);
        assertThat(ParetoSmoothing.threshold(4000)).isEqualTo(0.7);
    }
}
