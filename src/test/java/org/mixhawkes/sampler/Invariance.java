package org.mixhawkes.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Keeping;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.Twin;
import org.mixhawkes.process.World;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;

/**
 * The harness for every move. The truth behind simulated data is an exact draw from their posterior, so a correct move
 * that starts there changes the mean of no statistic. Each bounded statistic gives a paired z over independent worlds.
 */
public final class Invariance implements ToDoubleFunction<String> {
    /** Two-sided p = 2e-6. With at most 42 statistics in each of 90 cases, a false alarm has chance 0.8%. */
    static final double LIMIT = 4.75;

    private static final int WORLDS = 3000;
    private static final int REPEATS = 8;

    /** The largest |z| for "MOVE SCENARIO" or "MOVE SCENARIO KEEPING". */
    @Override
    public double applyAsDouble(String which) {
        String[] words = which.split(" ", -1);
        TestedMove move = TestedMove.valueOf(words[0]);
        Scenario scenario = Scenario.valueOf(words[1]);
        Keeping keeping = words.length > 2 ? Keeping.valueOf(words[2]) : Keeping.FULL;
        double[][] changes = IntStream.range(0, WORLDS)
                .parallel()
                .mapToObj(world -> change(move, scenario, keeping, world))
                .toArray(double[][]::new);
        if (Arrays.stream(changes)
                        .filter(row -> Arrays.stream(row).anyMatch(x -> x != 0))
                        .count()
                < WORLDS / 2) {
            throw new AssertionError(which + " hardly moves");
        }
        double largest = 0;
        for (int k = 0; k < changes[0].length; k++) {
            double sum = 0;
            double squares = 0;
            for (double[] change : changes) {
                sum += change[k];
                squares += change[k] * change[k];
            }
            largest = Math.max(largest, squares < 1e-12 ? 0 : Math.abs(sum) / Math.sqrt(squares));
        }
        return largest;
    }

    private static double[] change(TestedMove move, Scenario scenario, Keeping keeping, int number) {
        World world = World.draw(scenario, keeping, 3, new Variates(1, number));
        State state = atTheTruth(world, number);
        double[] before = statistics(state);
        List<CohortMove> moves = move.of(state, world.problem());
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            moves.forEach(each -> each.apply(Phase.SAMPLING));
        }
        Audit.check(state, move.name());
        double[] after = statistics(state);
        Arrays.setAll(after, k -> after[k] - before[k]);
        return after;
    }

    static State atTheTruth(World world, int chain) {
        State state = new State(world.problem(), 2, chain, 1);
        state.setParameters(world.truth());
        for (History history : state.histories) {
            history.setEvents(world.events().get(history.index));
            state.setEffects(history.index, world.effects().get(history.index));
        }

        return state;
    }

    private static double[] statistics(State state) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (PartState part : List.of(state.background, state.offspring)) {
            values.add(Math.log(part.kernel)).add(Math.log(part.precision) - 1);
            Arrays.stream(part.coefficients).forEach(values);
        }
        state.wandering
                .priors()
                .keySet()
                .forEach(parameter -> values.add(
                        Math.log(state.wandering.get(parameter) / (parameter == Parameter.SPELL_LENGTH ? 7 : 0.5))));
        values.add(state.parameters().get(Parameter.REPORTED));
        double[] population = values.build().map(Math::tanh).toArray();
        double[] subjects = new double[16];
        for (History history : state.histories) {
            double[] times = Audit.times(history);
            Twin twin = new Twin(history.subject, state.parameters(), state.effects(history.index));
            double background = Math.tanh(twin.effects().logBackground());
            double offspring = Math.tanh(twin.effects().logOffspring());
            double end = history.diary.end();
            double residual = (times.length - twin.compensator(times, end)) / Math.sqrt(1.0 + times.length);
            subjects[0] += background;
            subjects[1] += background * background;
            subjects[2] += offspring;
            subjects[3] += offspring * offspring;
            subjects[4] += Math.log1p(times.length);
            subjects[5] += Math.tanh(residual / 2);
            subjects[6] += Math.tanh(twin.logLikelihood(times) / (5 + history.diary.events()));
            subjects[7] += Math.tanh(twin.excitation(times, end));
            subjects[8] += Math.tanh(Arrays.stream(times).map(t -> t % 1 - 0.5).sum());
            subjects[10] += Math.tanh(Math.log(twin.effects().noiseVariance()) / 2);
            subjects[11] += twin.effects().finalLevel();
            subjects[12] += Math.tanh(twin.effects().noiseVariance()) * Math.tanh(residual * residual / 2);
            OwnCycle cycle = twin.effects().rhythm();
            subjects[13] += Math.log(cycle.period());
            subjects[14] += Math.tanh(cycle.strength());
            subjects[15] += Math.tanh(cycle.strength()
                    * Arrays.stream(times)
                            .map(t -> Math.cos(2 * Math.PI * t / cycle.period() - cycle.phase()))
                            .sum()
                    / 8);
            subjects[9] += Math.tanh(residual * residual / 2);
        }
        return Arrays.stream(new double[][] {
                    population, Arrays.stream(population).map(x -> x * x).toArray(), subjects
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
