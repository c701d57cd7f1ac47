package org.mixhawkes.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;

/**
 * The population parameters. What a model lacks has its neutral value: shape 1, decay 1, variance 0, and no offspring
 * coefficients.
 */
public record Parameters(
        double shape,
        double decay,
        double backgroundVariance,
        double offspringVariance,
        double[] background,
        double[] offspring) {

    /** The names of the model's parameters in results, in the order of {@link #toArray}. */
    public static List<String> names(Problem problem) {
        List<String> names = new ArrayList<>();
        problem.shape().ifPresent(unused -> names.add("shape"));
        problem.offspring().ifPresent(unused -> names.add("decay"));
        problem.background().precision().ifPresent(unused -> names.add("var_background"));
        if (hasOffspringEffect(problem)) {
            names.add("var_offspring");
        }
        problem.background().columns().forEach(column -> names.add("background_" + column));
        offspringColumns(problem).forEach(column -> names.add("offspring_" + column));
        return names;
    }

    public static Parameters fromArray(Problem problem, double[] values) {
        int at = 0;
        double shape = problem.shape().isPresent() ? values[at++] : 1;
        double decay = problem.offspring().isPresent() ? values[at++] : 1;
        double backgroundVariance = problem.background().precision().isPresent() ? values[at++] : 0;
        double offspringVariance = hasOffspringEffect(problem) ? values[at++] : 0;
        double[] background = new double[problem.background().columns().size()];
        double[] offspring = new double[offspringColumns(problem).size()];
        System.arraycopy(values, at, background, 0, background.length);
        System.arraycopy(values, at + background.length, offspring, 0, offspring.length);
        return new Parameters(shape, decay, backgroundVariance, offspringVariance, background, offspring);
    }

    public double[] toArray(Problem problem) {
        DoubleStream.Builder values = DoubleStream.builder();
        problem.shape().ifPresent(unused -> values.add(shape));
        problem.offspring().ifPresent(unused -> values.add(decay));
        problem.background().precision().ifPresent(unused -> values.add(backgroundVariance));
        if (hasOffspringEffect(problem)) {
            values.add(offspringVariance);
        }
        DoubleStream.of(background).forEach(values);
        DoubleStream.of(offspring).forEach(values);
        return values.build().toArray();
    }

    private static boolean hasOffspringEffect(Problem problem) {
        return problem.offspring()
                .flatMap(part -> part.regression().precision())
                .isPresent();
    }

    private static List<String> offspringColumns(Problem problem) {
        return problem.offspring()
                .map(Problem.Offspring::regression)
                .map(Regression::columns)
                .orElse(List.of());
    }
}
