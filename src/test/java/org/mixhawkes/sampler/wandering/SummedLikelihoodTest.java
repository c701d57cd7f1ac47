package org.mixhawkes.sampler.wandering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.Twin;
import org.mixhawkes.process.World;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/** The forward pass against a sum over every path of levels, with each piece's noise integrated numerically. */
class SummedLikelihoodTest {

    private static State atTheTruth(World world) {
        State state = new State(world.problem(), 1, 0, 1);
        state.setParameters(world.truth());
        state.histories[0].setEvents(world.events().get(0));
        state.setEffects(0, world.effects().get(0));
        return state;
    }

    private static SummedScore score(State state) {
        SummedSubjects subjects = new SummedSubjects(state);
        new SummedLikelihood(subjects, new Intensities()).score(state.histories[0], subjects.scores[0]);
        return subjects.scores[0];
    }

    private static Stream<World> uncrowded(Scenario scenario) {
        return IntStream.range(0, 8)
                .mapToObj(seed -> World.draw(scenario, 1, new Variates(5, seed)))
                .filter(world -> world.events().get(0).length <= EventShares.CROWD);
    }

    @ParameterizedTest
    @EnumSource(names = {"SPELLS", "NOISE", "WANDERING"})
    void theLikelihoodIsTheSumOverAllPaths(Scenario scenario) {
        assertThat(uncrowded(scenario))
                .hasSizeGreaterThan(2)
                .allSatisfy(world -> assertThat(score(atTheTruth(world)).logLikelihood)
                        .isCloseTo(byBruteForce(world), within(1e-6)));
    }

    @ParameterizedTest
    @EnumSource(names = {"SPELLS", "NOISE", "WANDERING"})
    void theGradientFollowsTheLikelihood(Scenario scenario) {
        uncrowded(scenario).forEach(world -> {
            SummedScore score = score(atTheTruth(world));
            // The quiet pieces of a cell share one slope in α. The error is small beside the gradient's sd, which is
            // over 2.
            assertThat(score.byShape * world.truth().shape()).isCloseTo(slope(world, Parameter.SHAPE), within(0.1));
            double decay = slope(world, Parameter.DECAY);
            assertThat(score.byDecay).isCloseTo(decay, within(1e-4));
            assertThat(score.byNoise).isCloseTo(slope(world, Parameter.VAR_NOISE), within(1e-2));
            Levels law = atTheTruth(world).wandering.levels();
            assertThat(-score.byStay * Math.log(law.stay()))
                    .isCloseTo(slope(world, Parameter.SPELL_LENGTH), within(1e-4));
        });
    }

    /** At a high variance, the ν of a subject with no events underflows. */
    @Test
    void aSubjectWithNoBackgroundHasNoEventsForCertain() {
        State state = atTheTruth(World.draw(Scenario.NOISE, 1, new Variates(5, 0)));
        state.histories[0].setEvents(new double[0]);
        state.background.logEffect[0] = -940;
        assertThat(score(state).logLikelihood).isCloseTo(0, within(1e-12));
    }

    private static double slope(World world, Parameter parameter) {
        State state = atTheTruth(world);
        double before = score(state).logLikelihood;
        state.setParameters(world.truth().with(parameter, world.truth().get(parameter) * Math.exp(1e-6)));
        return (score(state).logLikelihood - before) / 1e-6;
    }

    private static double byBruteForce(World world) {
        Subject subject = world.problem().subjects().get(0);
        Effects own = world.effects().get(0);
        Twin twin = new Twin(subject, world.truth(), new Effects(own.logBackground(), own.logOffspring()));
        double[] times = world.events().get(0);
        Pieces pieces = own.multipliers().orElseThrow().pieces();
        Levels law = Levels.of(world.problem().wandering(), world.truth());
        double[][] byCell = new double[pieces.cellCount()][law.size()];
        for (int piece = 0; piece < pieces.size(); piece++) {
            for (int k = 0; k < law.size(); k++) {
                byCell[pieces.cells()[piece]][k] += logPiece(
                        twin, times, pieces.edge(piece), pieces.edge(piece + 1), law.values()[k], own.noiseVariance());
            }
        }
        double children = twin.compensator(times, pieces.end()) - twin.compensator(new double[0], pieces.end());
        return Math.log(overPaths(byCell, 0, -1, law)) - children;
    }

    private static double overPaths(double[][] byCell, int cell, int before, Levels law) {
        double sum = cell == byCell.length ? 1 : 0;
        for (int k = 0; cell < byCell.length && k < law.size(); k++) {
            sum += (cell == 0 ? law.chance(k) : law.transition(before, k))
                    * Math.exp(byCell[cell][k])
                    * overPaths(byCell, cell + 1, k, law);
        }
        return sum;
    }

    private static double logPiece(Twin twin, double[] times, double from, double to, double level, double variance) {
        double[] none = {};
        double mass = twin.compensator(none, to) - twin.compensator(none, from);
        double[] inside =
                Arrays.stream(times).filter(time -> time > from && time <= to).toArray();
        double[] rates =
                Arrays.stream(inside).map(time -> twin.intensity(none, time)).toArray();
        double[] excitations =
                Arrays.stream(inside).map(time -> twin.excitation(times, time)).toArray();
        DoubleUnaryOperator given = noise -> IntStream.range(0, inside.length)
                .mapToDouble(j -> noise * level * rates[j] + excitations[j])
                .reduce(Math.exp(-noise * level * mass), (a, b) -> a * b);
        if (variance == 0) {
            return Math.log(given.applyAsDouble(1));
        }
        // Taking out the value at 0 leaves an integrand that vanishes there, however skewed the law is.
        GammaDistribution law = new GammaDistribution(null, 1 / variance, variance);
        double atZero = given.applyAsDouble(0);
        return Math.log(atZero
                + IntStream.range(-600, 160)
                        .mapToDouble(k -> Math.exp(k / 25.0))
                        .map(g -> g / 25 * law.density(g) * (given.applyAsDouble(g) - atZero))
                        .sum());
    }
}
