package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.World;

class DrawWalkTest {
    /** The errors are below 0.025, and the draws differ by many times the 0.12 that is allowed. */
    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "VARYING", "PIECEWISE", "TRUNCATED", "POOLED", "SHORT_LAG"})
    void agreesWithADirectEstimateAtEachDraw(Scenario scenario) {
        Variates random = new Variates(21);
        World world = World.draw(scenario, 3, random);
        Problem problem = world.problem();
        Subject subject = problem.subjects().stream()
                .min(Comparator.comparingInt(one -> Math.abs(one.diary().events() - 12)))
                .orElseThrow();
        List<Parameters> scattered =
                IntStream.range(0, 8).mapToObj(k -> near(world.truth(), random)).toList();
        DrawSet draws = new DrawSet(scattered);
        double[] direct = draws.values(at -> SubjectLikelihood.of(problem, subject, at, new Effort(0.015, 1e7), 1, 0)
                .value());

        DrawWalk.Result walk = new DrawWalk(problem, subject, draws, 1, 0).run(new Effort(0.012, 1e7));

        assertThat(StatUtils.max(direct) - StatUtils.min(direct)).isGreaterThan(0.5);
        for (int s = 0; s < scattered.size(); s++) {
            assertThat(walk.logRatios()[s]).isCloseTo(direct[s] - direct[scattered.size()], within(0.12));
        }
    }

    private static Parameters near(Parameters at, Variates random) {
        return new Parameters(
                at.shape() == 1 ? 1 : at.shape() * Math.exp(0.1 * random.normal()),
                at.decay() * Math.exp(0.4 * random.normal()),
                at.backgroundVariance() * Math.exp(0.6 * random.normal()),
                at.offspringVariance() * Math.exp(0.6 * random.normal()),
                Arrays.stream(at.background())
                        .map(x -> x + 0.3 * random.normal())
                        .toArray(),
                Arrays.stream(at.offspring())
                        .map(x -> x + 0.3 * random.normal())
                        .toArray());
    }
}
