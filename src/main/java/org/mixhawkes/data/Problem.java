package org.mixhawkes.data;

import java.util.List;
import java.util.Optional;

/**
 * A model bound to data, in numbers alone: all that a sampler needs. A piecewise background is a constant one whose
 * design has a column for each piece after the first.
 *
 * @param subjects in an order that does not depend on the order of the rows
 * @param shape the prior of log α, present for a Weibull background
 * @param offspring absent under {@code offspring ~ none}
 */
public record Problem(
        List<Subject> subjects, Optional<ParameterPrior> shape, Regression background, Optional<Offspring> offspring) {

    /**
     * The self-exciting part.
     *
     * @param decay the prior of log δ
     * @param maxRatio the random effect is truncated so that no branching ratio exceeds this; infinite if it is not
     */
    public record Offspring(ParameterPrior decay, Regression regression, double maxRatio) {}

    public Problem withSubjects(List<Subject> others) {
        return new Problem(others, shape, background, offspring);
    }
}
