package org.mixhawkes.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Erf;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Keeping;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.Twin;
import org.mixhawkes.process.World;

/**
 * Simulation-based calibration (Talts et al. 2018): among draws from a whole chain, started as in any fit, the rank of
 * the truth is uniform. Each variable's ranks are tested for their mean, their spread and their histogram.
 */
public final class Calibration implements ToDoubleFunction<String> {
    /** Three tests of at most 24 variables in each of 40 cases: a false alarm has chance 2.9% at most. */
    static final double LIMIT = 1e-5;

    private static final int DRAWS = 9;
    private static final int THIN = 30;

    /** The smallest p-value for "SAMPLER SCENARIO DATASETS", which a KEEPING may follow. */
    @Override
    public double applyAsDouble(String which) {
        String[] words = which.split(" ", -1);
        Keeping keeping = words.length > 3 ? Keeping.valueOf(words[3]) : Keeping.FULL;
        return pValues(Sampler.valueOf(words[0]), Scenario.valueOf(words[1]), keeping, Integer.parseInt(words[2]))
                .values()
                .stream()
                .flatMapToDouble(Arrays::stream)
                .min()
                .orElseThrow();
    }

    static Map<String, double[]> pValues(Sampler sampler, Scenario scenario, Keeping keeping, int dataSets) {
        List<String> names = new ArrayList<>(Parameters.allNames(keeping.model(scenario)));
        names.addAll(List.of(
                "background effect",
                "offspring effect",
                "final excitation",
                "all events",
                "noise variance",
                "final level",
                "period",
                "phase",
                "strength"));
        int[][] ranks = IntStream.range(0, dataSets)
                .parallel()
                .mapToObj(number -> ranks(sampler, scenario, keeping, number))
                .toArray(int[][]::new);
        Map<String, double[]> pValues = new LinkedHashMap<>();
        for (int k = 0; k < names.size(); k++) {
            int[] histogram = new int[DRAWS + 1];
            for (int[] rank : ranks) {
                histogram[rank[k]]++;
            }
            pValues.put(names.get(k), uniformity(histogram, dataSets));
        }
        return pValues;
    }

    private static int[] ranks(Sampler sampler, Scenario scenario, Keeping keeping, int number) {
        Variates random = new Variates(3, number);
        World world = World.draw(scenario, keeping, 4, random);
        double[] times = world.events().get(0);
        Twin twin = new Twin(
                world.problem().subjects().get(0),
                world.truth(),
                world.effects().get(0));
        double excitation = twin.excitation(times, twin.subject().diary().end());
        int events = world.events().stream().mapToInt(each -> each.length).sum();
        double[] truth = variables(world, world.truth(), twin.effects(), excitation, events);

        Sweep chain = (Sweep) sampler.start(world.problem(), 4, number, 1);
        for (int sweep = 0; sweep < sampler.defaultWarmup(); sweep++) {
            chain.warmUp();
        }
        int[] below = new int[truth.length];
        int[] ties = new int[truth.length];
        for (int draw = 0; draw < DRAWS; draw++) {
            for (int sweep = 0; sweep < (world.problem().wandering().exists() ? THIN / 3 : THIN); sweep++) {
                chain.sweep();
            }
            Audit.check(chain.state(), "A sweep");
            int drawnEvents = Arrays.stream(chain.state().histories)
                    .mapToInt(each -> each.events.size)
                    .sum();
            double[] drawn =
                    variables(world, chain.parameters(), chain.effects(0), chain.finalExcitation(0), drawnEvents);
            for (int k = 0; k < truth.length; k++) {
                below[k] += drawn[k] < truth[k] ? 1 : 0;
                ties[k] += drawn[k] == truth[k] ? 1 : 0;
            }
        }
        Arrays.setAll(below, k -> below[k] + random.below(ties[k] + 1));
        return below;
    }

    private static double[] variables(World world, Parameters at, Effects effects, double excitation, int events) {
        return DoubleStream.concat(
                        Arrays.stream(at.toArray(world.problem())),
                        DoubleStream.of(
                                effects.logBackground(),
                                effects.logOffspring(),
                                excitation,
                                events,
                                effects.noiseVariance(),
                                effects.finalLevel(),
                                effects.rhythm().period(),
                                effects.rhythm().phase(),
                                effects.rhythm().strength()))
                .toArray();
    }

    /** P-values of the linear and the quadratic contrast, and of Pearson's χ². */
    private static double[] uniformity(int[] histogram, int total) {
        double expected = (double) total / histogram.length;
        double[] sums = new double[2];
        double[] norms = new double[2];
        double pearson = 0;
        for (int rank = 0; rank <= DRAWS; rank++) {
            double centred = rank - DRAWS / 2.0;
            double[] contrast = {centred, centred * centred - DRAWS * (DRAWS + 2) / 12.0};
            for (int c = 0; c < 2; c++) {
                sums[c] += contrast[c] * histogram[rank];
                norms[c] += contrast[c] * contrast[c] * expected;
            }
            pearson += Math.pow(histogram[rank] - expected, 2) / expected;
        }
        return new double[] {
            Erf.erfc(Math.abs(sums[0]) / Math.sqrt(2 * norms[0])),
            Erf.erfc(Math.abs(sums[1]) / Math.sqrt(2 * norms[1])),
            1 - new ChiSquaredDistribution(DRAWS).cumulativeProbability(pearson)
        };
    }
}
