package org.mixhawkes.process;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Recording;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;

/**
 * Values of the population parameters. What a model lacks has its neutral value, and no offspring has no coefficients.
 *
 * @param scalars in the order of {@link Parameter}
 * @param background the coefficients, with the sd and the effects of any {@link Grouping}
 */
public record Parameters(double[] scalars, double[] background, double[] offspring) {
    private static final double[] NEUTRAL =
            Arrays.stream(Parameter.values()).mapToDouble(Parameter::neutral).toArray();

    /** The parameters of the paper's model, which come first. */
    public Parameters(
            double shape,
            double decay,
            double backgroundVariance,
            double offspringVariance,
            double[] background,
            double[] offspring) {
        this(NEUTRAL.clone(), background, offspring);
        System.arraycopy(new double[] {shape, decay, backgroundVariance, offspringVariance}, 0, scalars, 0, 4);
    }

    /** The names of the model's parameters in results, in the order of {@link #toArray}. The groups' effects follow there. */
    public static List<String> names(Problem problem) {
        List<String> names = new ArrayList<>();
        problem.parameters().forEach(parameter -> names.add(parameter.word()));
        for (Part part : Part.values()) {
            problem.columns(part).forEach(column -> names.add(part.word() + "_" + column));
            problem.groupings(part).forEach(grouping -> names.add(grouping.sdName()));
        }
        return names;
    }

    /** With the effects of the groups, and so of all that {@link #toArray} gives. */
    public static List<String> allNames(Problem problem) {
        return Stream.concat(
                        names(problem).stream(), problem.groupings().stream().flatMap(Grouping::effectNames))
                .toList();
    }

    public static Parameters fromArray(Problem problem, double[] values) {
        DoubleBuffer source = DoubleBuffer.wrap(values);
        double[] scalars = NEUTRAL.clone();
        problem.parameters().forEach(parameter -> scalars[index(parameter)] = source.get());
        Parameters at = new Parameters(
                scalars,
                new double[problem.background().size()],
                new double
                        [problem.regression(Part.OFFSPRING)
                                .map(Regression::size)
                                .orElse(0)]);
        at.eachRun(problem, source::get);
        return at;
    }

    public double[] toArray(Problem problem) {
        List<Parameter> parameters = problem.parameters();
        DoubleBuffer values = DoubleBuffer.allocate(parameters.size() + background.length + offspring.length);
        parameters.forEach(parameter -> values.put(get(parameter)));
        eachRun(problem, values::put);
        return values.array();
    }

    private interface Copier {
        void copy(double[] coefficients, int from, int length);
    }

    /** Visits the coefficients in the order of {@link #allNames}. */
    private void eachRun(Problem problem, Copier copier) {
        for (Part part : Part.values()) {
            copier.copy(
                    coefficients(part),
                    0,
                    problem.columns(part).size() + problem.groupings(part).size());
        }
        for (Part part : Part.values()) {
            for (Grouping grouping : problem.groupings(part)) {
                copier.copy(
                        coefficients(part), grouping.first(), grouping.levels().size());
            }
        }
    }

    public double[] coefficients(Part part) {
        return part == Part.BACKGROUND ? background : offspring;
    }

    public double get(Parameter parameter) {
        return scalars[index(parameter)];
    }

    public double shape() {
        return get(Parameter.SHAPE);
    }

    public double decay() {
        return get(Parameter.DECAY);
    }

    public double backgroundVariance() {
        return get(Parameter.VAR_BACKGROUND);
    }

    public double offspringVariance() {
        return get(Parameter.VAR_OFFSPRING);
    }

    /** The probability that an event is written down, in time that is kept in this way. */
    public double reported(Recording recording) {
        return get(Parameter.REPORTED) > 0 ? get(Parameter.REPORTED) : recording.reported();
    }

    /** The diary with that probability, where it is one of these parameters. */
    public Diary appliedTo(Diary diary) {
        return get(Parameter.REPORTED) > 0 ? diary.reportedWith(get(Parameter.REPORTED)) : diary;
    }

    @SuppressWarnings("EnumOrdinal") // The index is never stored: a fit's file goes by name.
    private static int index(Parameter parameter) {
        return parameter.ordinal();
    }

    public Parameters with(Parameter parameter, double value) {
        double[] changed = scalars.clone();
        changed[index(parameter)] = value;
        return new Parameters(changed, background, offspring);
    }
}
