package org.mixhawkes.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.numerics.AdaptiveRejection;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.World;
import org.mixhawkes.text.InputException;

class GibbsTest {
    /** A false alarm has chance 1e-4 in each case. */
    @ParameterizedTest
    @CsvSource({"1, 5", "2.5, 0.01", "400, 1000"})
    void adaptiveRejectionDrawsAGamma(double shape, double start) {
        AdaptiveRejection rejection = new AdaptiveRejection();
        Variates random = new Variates(1);
        AdaptiveRejection.Target target = (x, slope) -> {
            slope[0] = (shape - 1) / x - 1;
            return (shape - 1) * Math.log(x) - x;
        };
        double[] draws = DoubleStream.generate(() -> rejection.draw(target, 0, start, 0.3, random))
                .limit(5000)
                .toArray();
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new GammaDistribution(shape, 1), draws))
                .isGreaterThan(1e-4);
    }

    @Test
    void adaptiveRejectionNoticesADensityThatIsNotLogConcave() {
        AdaptiveRejection.Target cauchy = (x, slope) -> {
            slope[0] = -2 * x / (1 + x * x);
            return -Math.log1p(x * x);
        };
        assertThatThrownBy(() -> new AdaptiveRejection().draw(cauchy, Double.NEGATIVE_INFINITY, 3, 1, new Variates(1)))
                .hasMessageContaining("not log-concave");
    }

    @ParameterizedTest
    @CsvSource({"VARYING, change over time", "PIECEWISE, change over time", "POOLED, prior shape ~ gamma"})
    void refusesWhatItDoesNotCover(Scenario scenario, String message) {
        Problem problem = World.draw(scenario, 3, new Variates(1)).problem();
        assertThatThrownBy(() -> Sampler.GIBBS.start(problem, 1, 0, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** Means of 20 independent chains each, within 5 standard errors: a false alarm has chance 1e-4 over 8 variables. */
    @Test
    void theSamplersAgreeWhereRatiosStayBelowOne() {
        Problem problem = World.draw(Scenario.PAPER, 12, new Variates(1)).problem();
        SummaryStatistics[] tuned = chainMeans(Sampler.TUNED, problem, 400);
        SummaryStatistics[] gibbs = chainMeans(Sampler.GIBBS, problem, 1500);
        for (int k = 0; k < tuned.length; k++) {
            double error = Math.sqrt((tuned[k].getVariance() + gibbs[k].getVariance()) / 20);
            assertThat(gibbs[k].getMean()).isCloseTo(tuned[k].getMean(), within(5 * error));
        }
    }

    private static SummaryStatistics[] chainMeans(Sampler sampler, Problem problem, int sweeps) {
        SummaryStatistics[] means = new SummaryStatistics[8];
        Arrays.setAll(means, k -> new SummaryStatistics());
        for (int number = 0; number < 20; number++) {
            Chain chain = sampler.start(problem, sampler == Sampler.TUNED ? 0 : 1, number, 1);
            for (int sweep = 0; sweep < 300; sweep++) {
                chain.warmUp();
            }
            double[] sums = new double[means.length];
            for (int sweep = 0; sweep < sweeps; sweep++) {
                chain.sweep();
                double[] draw = chain.parameters().toArray(problem);
                Arrays.setAll(sums, k -> sums[k] + draw[k]);
            }
            for (int k = 0; k < means.length; k++) {
                means[k].addValue(sums[k] / sweeps);
            }
        }
        return means;
    }
}
