package org.mixhawkes.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;

/**
 * A model bound to data, in numbers alone: all that a sampler needs. A piecewise background is a constant one whose
 * design has a column for each piece after the first.
 *
 * @param subjects in an order that does not depend on the order of the rows
 * @param shape the prior of log α, present for a Weibull background
 * @param offspring absent under {@code offspring ~ none}
 * @param reported the prior of the log of the probability that an event is written down, if that is uncertain
 */
public record Problem(
        List<Subject> subjects,
        Optional<ParameterPrior> shape,
        Regression background,
        Optional<Offspring> offspring,
        Wandering wandering,
        Optional<ParameterPrior> reported) {
    public Problem(
            List<Subject> subjects,
            Optional<ParameterPrior> shape,
            Regression background,
            Optional<Offspring> offspring,
            Wandering wandering) {
        this(subjects, shape, background, offspring, wandering, Optional.empty());
    }

    /** The paper's model. */
    public Problem(
            List<Subject> subjects,
            Optional<ParameterPrior> shape,
            Regression background,
            Optional<Offspring> offspring) {
        this(subjects, shape, background, offspring, Wandering.NONE);
    }

    /**
     * The self-exciting part.
     *
     * @param decay the prior of log δ
     * @param maxRatio the random effect is truncated so that no branching ratio exceeds this; infinite if it is not
     */
    public record Offspring(ParameterPrior decay, Regression regression, double maxRatio) {}

    public Problem withSubjects(List<Subject> others) {
        return new Problem(others, shape, background, offspring, wandering, reported);
    }

    public Problem with(Wandering other) {
        return new Problem(subjects, shape, background, offspring, other, reported);
    }

    public Problem withReported(Optional<ParameterPrior> prior) {
        return new Problem(subjects, shape, background, offspring, wandering, prior);
    }

    public boolean missesEvents() {
        return subjects.stream().anyMatch(subject -> subject.diary().missesEvents());
    }

    /** Whether some count is only a range, or some events go unreported. */
    public boolean isPartial() {
        return subjects.stream().anyMatch(subject -> subject.diary().isPartial());
    }

    /** The prior of the log of a parameter, or of its precision; absent if the model lacks the parameter. */
    public Optional<ParameterPrior> prior(Parameter parameter) {
        return switch (parameter) {
            case SHAPE -> shape;
            case REPORTED -> reported;
            case DECAY -> offspring.map(Offspring::decay);
            case VAR_BACKGROUND -> background.precision();
            case VAR_OFFSPRING -> offspring.flatMap(part -> part.regression().precision());
            default -> Optional.ofNullable(wandering.priors().get(parameter));
        };
    }

    public boolean has(Parameter parameter) {
        return prior(parameter).isPresent();
    }

    /** The model's parameters other than coefficients. */
    public List<Parameter> parameters() {
        return Arrays.stream(Parameter.values()).filter(this::has).toList();
    }

    public Optional<Regression> regression(Part part) {
        return part == Part.BACKGROUND ? Optional.of(background) : offspring.map(Offspring::regression);
    }

    public List<String> columns(Part part) {
        return regression(part).map(Regression::columns).orElse(List.of());
    }

    public List<Grouping> groupings(Part part) {
        return regression(part).map(Regression::groupings).orElse(List.of());
    }

    public List<Grouping> groupings() {
        return Stream.of(Part.values())
                .flatMap(part -> groupings(part).stream())
                .toList();
    }

    /** The number of events that were seen. */
    public long events() {
        return subjects.stream().mapToLong(subject -> subject.diary().events()).sum();
    }
}
