package org.mixhawkes.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruncatedGammaTest {
    /** The third column is R's pgamma(bound, shape, log.p = TRUE). Each test of the draws has a false-alarm rate of 1e-4. */
    @ParameterizedTest
    @CsvSource({
        "0.05, 0.01, -2.03880523323979e-01",
        "0.2, 3, -3.71004555708143e-03",
        "5, 1, -5.61033398289715e+00",
        "5, 4.5, -7.59508324598711e-01",
        "5, 12, -7.62942083755026e-03",
        "400, 380, -1.84168080128566e+00",
        "3000, 500, -2.88001831617422e+03"
    })
    void massAndDrawsFollowTheLaw(double shape, double bound, double logMass) {
        assertThat(TruncatedGamma.logMass(shape, Math.log(bound))).isCloseTo(logMass, withinPercentage(1e-8));
        Variates random = new Variates(1);
        double[] ranks = DoubleStream.generate(() -> TruncatedGamma.drawLog(shape, Math.log(bound), random))
                .limit(5000)
                .map(draw -> Math.exp(TruncatedGamma.logMass(shape, draw) - logMass))
                .toArray();
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), ranks))
                .isGreaterThan(1e-4);
    }
}
