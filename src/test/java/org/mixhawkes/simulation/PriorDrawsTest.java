package org.mixhawkes.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Parameters;

class PriorDrawsTest {
    private static final int DRAWS = 10_000;

    /** The probability below 0.5, given a value above 0. */
    static Stream<Arguments> families() {
        return Stream.of(
                Arguments.of(new Prior.Normal(0, 0.5), 0.6827),
                Arguments.of(new Prior.StudentT(1, 0, 2), 2 * Math.atan(0.25) / Math.PI),
                Arguments.of(new Prior.Gamma(2, 3), 1 - 2.5 * Math.exp(-1.5)),
                Arguments.of(new Prior.InverseGamma(2, 0.75), 2.5 * Math.exp(-1.5)),
                Arguments.of(new Prior.LogNormal(Math.log(0.5) - 2, 2), 0.8413),
                Arguments.of(new Prior.Weibull(0.5, 2), 1 - Math.exp(-0.5)),
                Arguments.of(new Prior.Beta(3, 1), 0.125));
    }

    /** The margin is at least four standard errors, so the seven give a false alarm once in 2,000 at most. */
    @ParameterizedTest
    @MethodSource("families")
    void drawsFollowTheFamily(Prior family, double below) {
        Regression none = new Regression(List.of(), List.of(), Optional.empty(), Optional.empty());
        Problem problem = new Problem(List.of(), Optional.of(ParameterPrior.onExp(family)), none, Optional.empty());
        Variates random = new Variates(1);
        double count = IntStream.range(0, DRAWS)
                .filter(k -> PriorDraws.draw(problem, random).shape() < 0.5)
                .count();
        assertEquals(below, count / DRAWS, 0.02);
    }

    @Test
    void anAnchoredPriorDescribesTheMeanRateAndTheBranchingRatio() {
        Regression part = new Regression(
                List.of("Intercept", "x"),
                List.of(ParameterPrior.onValue(new Prior.Fixed(-1)), ParameterPrior.onValue(new Prior.Normal(0, 1))),
                Optional.of(new Regression.Anchor(new double[] {1, 40}, 90)),
                Optional.of(ParameterPrior.onExp(new Prior.Fixed(4))));
        ParameterPrior positive = ParameterPrior.onExp(new Prior.Gamma(2, 1));
        Problem problem = new Problem(
                List.of(), Optional.of(positive), part, Optional.of(new Problem.Offspring(positive, part, 1)));
        Parameters at = PriorDraws.draw(problem, new Variates(1));
        assertEquals(
                Math.exp(-1),
                Math.exp(at.background()[0] + 40 * at.background()[1]) * Math.pow(90, at.shape()) / 90,
                1e-9);
        assertEquals(Math.exp(-1), Math.exp(at.offspring()[0] + 40 * at.offspring()[1]) / at.decay(), 1e-9);
        assertEquals(0.25, at.backgroundVariance());
    }
}
