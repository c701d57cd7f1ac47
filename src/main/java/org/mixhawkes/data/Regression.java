package org.mixhawkes.data;

import java.util.List;
import java.util.Optional;

/**
 * The coefficients and the random effect of one part of the model.
 *
 * @param columns R's {@code model.matrix} names, with {@code Intercept} for the intercept, which comes first
 * @param priors one for each column
 * @param anchor present when the intercept has its default prior
 * @param precision the prior of the log precision, present when the part has a random effect
 */
public record Regression(
        List<String> columns,
        List<ParameterPrior> priors,
        Optional<Anchor> anchor,
        Optional<ParameterPrior> precision,
        List<Grouping> groupings) {
    public Regression(
            List<String> columns,
            List<ParameterPrior> priors,
            Optional<Anchor> anchor,
            Optional<ParameterPrior> precision) {
        this(columns, priors, anchor, precision, List.of());
    }

    /** The length of the vector of coefficients, which {@link Grouping} lays out. */
    public int size() {
        return columns.size()
                + groupings.stream()
                        .mapToInt(grouping -> 1 + grouping.levels().size())
                        .sum();
    }

    /**
     * Moves the intercept's prior to a point inside the data, so that neither the zero of a covariate nor the unit of
     * time matters. The prior then describes {@code centre'β + (α − 1) log(time)} in the background, the log of the
     * mean rate over (0, time], and {@code centre'ζ − log δ} in the offspring, the log branching ratio.
     *
     * @param centre the mean design row, whose first element is 1
     * @param time a typical follow-up; the offspring part ignores it
     */
    public record Anchor(double[] centre, double time) {}
}
