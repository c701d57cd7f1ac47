package org.mixhawkes.sampler.gibbs;

import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Prior;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.text.InputException;

/** Refuses a model that the published algorithm does not cover, or whose conditionals may not be log-concave. */
public final class GibbsScope {
    private GibbsScope() {}

    public static void check(Problem problem) {
        if (problem.isPartial()) {
            throw refusal(
                    "counts that are known only in part, under any(), top, reported or a range", "Give full counts");
        }
        if (!problem.groupings().isEmpty()) {
            throw refusal("effects for groups, such as (1 | site)", "Remove that term");
        }
        if (problem.wandering().exists()) {
            throw refusal("a background that wanders, under spells(), noise() or rhythm()", "Remove those terms");
        }
        if (problem.subjects().stream()
                .anyMatch(subject -> subject.background().ends().length > 1
                        || subject.offspring().ends().length > 1)) {
            throw refusal("covariates, offsets or a piecewise background that change over time", "Remove them");
        }
        if (RandomEffects.maxRatio(problem) < Double.POSITIVE_INFINITY) {
            throw refusal("max_ratio", "Remove it");
        }
        requireGamma(problem.shape(), "shape", 1);
        requireGamma(problem.offspring().map(Problem.Offspring::decay), "decay", 1);
        check(problem.background(), "background", problem);
        problem.offspring().ifPresent(part -> check(part.regression(), "offspring", problem));
    }

    private static void check(Regression part, String name, Problem problem) {
        requireGamma(
                part.precision(),
                "precision(" + name + ")",
                1 - problem.subjects().size() / 2.0);
        List<ParameterPrior> priors = part.priors();
        for (int k = 0; k < priors.size(); k++) {
            Prior family = priors.get(k).family();
            boolean covered = priors.get(k).scale() == ParameterPrior.Scale.IDENTITY
                    ? family instanceof Prior.Normal
                    : !(family instanceof Prior.Normal || family instanceof Prior.StudentT);
            if (!covered && !(family instanceof Prior.Fixed)) {
                throw refusal(
                        "the prior of " + name + "_" + part.columns().get(k),
                        "Give the coefficient a normal prior, or its exp() a gamma or inv_gamma prior");
            }
        }
    }

    private static void requireGamma(Optional<ParameterPrior> prior, String target, double leastShape) {
        Prior family = prior.orElse(PartState.ONE).family();
        if (!(family instanceof Prior.Fixed || (family instanceof Prior.Gamma gamma && gamma.shape() >= leastShape))) {
            throw refusal(
                    "the prior of " + target + ": its conditional must be log-concave, which takes a gamma prior with"
                            + " a shape of 1 or more",
                    "Write one such as `prior " + target + " ~ gamma(2, 1)`");
        }
    }

    private static InputException refusal(String what, String cure) {
        return new InputException(
                "The gibbs sampler does not cover " + what + ". " + cure + ", or use the default sampler.");
    }
}
