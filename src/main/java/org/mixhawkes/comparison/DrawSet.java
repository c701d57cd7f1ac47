package org.mixhawkes.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.process.GammaEffect;
import org.mixhawkes.process.Parameters;

/** Posterior draws followed by their centre, laid out for evaluating one function at all of them. */
final class DrawSet {
    final Parameters[] at;
    final GammaEffect[] backgroundEffect;
    final GammaEffect[] offspringEffect;
    final double[] shape;
    final double[] logShape;
    final double[] decay;

    /** By coefficient, then by draw. */
    final double[][] background;

    final double[][] offspring;

    /** A smooth function of log δ is needed only at these decays (Chebyshev points), to about six digits. */
    final double[] nodes;

    /** By node, then by draw: the weights that carry such a function from the nodes to the draws. */
    final double[][] interpolation;

    DrawSet(List<Parameters> draws) {
        at = Arrays.copyOf(draws.toArray(Parameters[]::new), draws.size() + 1);
        at[draws.size()] = centre(draws);
        backgroundEffect = effects(Parameters::backgroundVariance);
        offspringEffect = effects(Parameters::offspringVariance);
        shape = values(Parameters::shape);
        logShape = values(draw -> Math.log(draw.shape()));
        decay = values(Parameters::decay);
        background = new double[at[0].background().length][];
        offspring = new double[at[0].offspring().length][];
        Arrays.setAll(background, k -> values(draw -> draw.background()[k]));
        Arrays.setAll(offspring, k -> values(draw -> draw.offspring()[k]));

        double least = Math.log(Arrays.stream(decay).min().orElseThrow());
        double half = (Math.log(Arrays.stream(decay).max().orElseThrow()) - least) / 2;
        // exp(−δt) is bounded within π/2 of the real line in log δ, which sets the rate of convergence.
        double strip = Math.PI / 2 / half;
        int count = half < 1e-9 ? 1 : (int) Math.ceil(14 / Math.log(strip + Math.hypot(1, strip)));
        double[] logNodes = new double[count];
        Arrays.setAll(logNodes, k -> least + half * (1 + Math.cos(Math.PI * (k + 0.5) / count)));
        nodes = Arrays.stream(logNodes).map(Math::exp).toArray();
        interpolation = new double[count][];
        Arrays.setAll(interpolation, k -> values(draw -> lagrange(logNodes, k, Math.log(draw.decay()))));
    }

    int size() {
        return at.length;
    }

    Parameters centre() {
        return at[at.length - 1];
    }

    double[] values(ToDoubleFunction<Parameters> function) {
        return Arrays.stream(at).mapToDouble(function).toArray();
    }

    private GammaEffect[] effects(ToDoubleFunction<Parameters> variance) {
        return Arrays.stream(values(variance)).mapToObj(GammaEffect::new).toArray(GammaEffect[]::new);
    }

    /** The mean on the log scale, on which a weakly known decay and the offspring intercept move together. */
    private static Parameters centre(List<Parameters> draws) {
        Parameters first = draws.get(0);
        return new Parameters(
                Arrays.stream(Parameter.values())
                        .mapToDouble(parameter -> Math.exp(mean(draws, draw -> Math.log(draw.get(parameter)))))
                        .toArray(),
                IntStream.range(0, first.background().length)
                        .mapToDouble(k -> mean(draws, draw -> draw.background()[k]))
                        .toArray(),
                IntStream.range(0, first.offspring().length)
                        .mapToDouble(k -> mean(draws, draw -> draw.offspring()[k]))
                        .toArray());
    }

    private static double mean(List<Parameters> draws, ToDoubleFunction<Parameters> function) {
        return draws.stream().mapToDouble(function).average().orElseThrow();
    }

    private static double lagrange(double[] nodes, int k, double x) {
        double product = 1;
        for (int j = 0; j < nodes.length; j++) {
            product *= j == k ? 1 : (x - nodes[j]) / (nodes[k] - nodes[j]);
        }
        return product;
    }
}
