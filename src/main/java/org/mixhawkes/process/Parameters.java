package org.mixhawkes.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Recording;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;

/**
 * Values of the population parameters. What a model lacks has its neutral value, and no offspring has no coefficients.
 *
 * @param scalars in the order of {@link Parameter}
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

    /** The names of the model's parameters in results, in the order of {@link #toArray}. */
    public static List<String> names(Problem problem) {
        List<String> names = new ArrayList<>();
        problem.parameters().forEach(parameter -> names.add(parameter.word()));
        for (Part part : Part.values()) {
            problem.columns(part).forEach(column -> names.add(part.word() + "_" + column));
        }
        return names;
    }

    public static Parameters fromArray(Problem problem, double[] values) {
        double[] scalars = NEUTRAL.clone();
        int at = 0;
        for (Parameter parameter : problem.parameters()) {
            scalars[index(parameter)] = values[at++];
        }
        int split = at + problem.background().columns().size();
        return new Parameters(
                scalars, Arrays.copyOfRange(values, at, split), Arrays.copyOfRange(values, split, values.length));
    }

    public double[] toArray(Problem problem) {
        DoubleStream.Builder values = DoubleStream.builder();
        problem.parameters().forEach(parameter -> values.add(get(parameter)));
        DoubleStream.of(background).forEach(values);
        DoubleStream.of(offspring).forEach(values);
        return values.build().toArray();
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
