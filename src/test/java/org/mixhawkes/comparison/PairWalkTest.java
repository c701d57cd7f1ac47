package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.World;

/** About 40 differences are each allowed 4.5 standard errors, so a false alarm has a chance of about 1 in 1,000. */
public class PairWalkTest implements ToDoubleFunction<String> {
    /** With so few draws each has a feature of its own, and nothing is assumed. */
    @ParameterizedTest
    @ValueSource(strings = {"SPELLS", "NOISE", "WANDERING", "RHYTHM", "CROWDED"})
    void agreesWithADirectEstimateAtEachDraw(String scenario) {
        assertThat(applyAsDouble(scenario)).isLessThan(4.5);
    }

    @Test
    @Tag("long")
    void catchesAMapWithoutItsJacobian(@TempDir Path scratch) throws Exception {
        Mutant bug = new Mutant("PairWalk", "there - moved.logJacobian()", "there");
        assertThat(bug.run(PairWalkTest.class, "NOISE", scratch)).isGreaterThan(4.5);
    }

    /** Exact times without effects have an exact likelihood at each draw, which the features must nearly span. */
    @Test
    void followsTheLikelihoodOverManyDraws() {
        Variates random = new Variates(52);
        Problem problem = Scenario.POOLED.model().with(WanderingSketches.grid(4, 1));
        Parameters truth = WanderingSketches.wandering(Sketches.rates(0.9, 0.8, 1, 0.2), 0.8, 0.3, 0);
        Subject blank = Sketches.times(40);
        Subject subject =
                WanderingSketches.simulated(blank, truth, RandomEffects.draw(problem, blank, truth, random), random);
        DrawSet draws = new DrawSet(
                IntStream.range(0, 300).mapToObj(k -> near(truth, 0.3, random)).toList());
        double[] exact = draws.values(at -> SubjectLikelihood.of(problem, subject, at, new Effort(0, 0), 1, 0)
                .value());
        double[] walk = new PairWalk(problem, subject, draws, new DrawFeatures(draws, 10, subject), 1, 0)
                .run(new Effort(0, 3e6))
                .logRatios();
        double[] errors = IntStream.range(0, 300)
                .mapToDouble(s -> walk[s] - exact[s] + exact[300])
                .toArray();
        assertThat(StatUtils.mean(errors)).isCloseTo(0, within(0.02));
        assertThat(StatUtils.variance(errors)).isLessThan(0.01 * StatUtils.variance(exact));
    }

    /** The largest difference between the walk and a direct estimate, in standard errors. */
    @Override
    public double applyAsDouble(String name) {
        Variates random = new Variates(51);
        Scenario scenario = Scenario.valueOf(name);
        World world = World.draw(scenario, 3, random);
        Problem problem = world.problem();
        Subject subject = scenario == Scenario.CROWDED
                ? Sketches.diary("9 14 3 gap:1 8 12 0 1 0 2")
                : problem.subjects().stream()
                        .min(Comparator.comparingInt(one -> Math.abs(one.diary().events() - 12)))
                        .orElseThrow();
        DrawSet draws = new DrawSet(IntStream.range(0, 6)
                .mapToObj(k -> near(world.truth(), 1, random))
                .toList());
        LogLikelihood[] direct = Arrays.stream(draws.at)
                .map(at -> SubjectLikelihood.of(problem, subject, at, new Effort(0.03, 1.5e6), 1, 0))
                .toArray(LogLikelihood[]::new);
        DrawWalk.Result walk = new PairWalk(problem, subject, draws, new DrawFeatures(draws, 3, subject), 1, 0)
                .run(new Effort(0.02, 4e6));
        double largest = 0;
        for (int s = 0; s < 6; s++) {
            double variance = Math.pow(direct[s].mcse(), 2)
                    + Math.pow(direct[6].mcse(), 2)
                    + walk.levelVariance()
                    + walk.scatter();
            assertThat(variance).isLessThan(0.02);
            largest = Math.max(
                    largest,
                    Math.abs(walk.logRatios()[s] - direct[s].value() + direct[6].value()) / Math.sqrt(variance));
        }
        return largest;
    }

    private static Parameters near(Parameters at, double spread, Variates random) {
        double[] scalars = Arrays.stream(at.scalars())
                .map(x -> x * Math.exp(0.6 * spread * random.normal()))
                .toArray();
        return new Parameters(
                        scalars,
                        Arrays.stream(at.background())
                                .map(x -> x + 0.3 * spread * random.normal())
                                .toArray(),
                        Arrays.stream(at.offspring())
                                .map(x -> x + 0.3 * spread * random.normal())
                                .toArray())
                .with(Parameter.SHAPE, at.shape() * Math.exp(0.1 * spread * random.normal()));
    }
}
