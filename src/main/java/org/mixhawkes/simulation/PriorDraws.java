package org.mixhawkes.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Family;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.text.InputException;

/** Draws of the population parameters from their priors alone. */
public final class PriorDraws {
    private static final int MAX_TRIES = 100_000;

    private PriorDraws() {}

    public static Parameters draw(Problem problem, Variates random) {
        Parameters at = new Parameters(
                1,
                1,
                0,
                0,
                coefficients(problem, Part.BACKGROUND, random),
                coefficients(problem, Part.OFFSPRING, random));
        for (Parameter parameter : problem.parameters()) {
            double ceiling = parameter.scale() == Parameter.Scale.PROBABILITY ? 1 : Double.POSITIVE_INFINITY;
            double value = positive(problem.prior(parameter).orElseThrow().family(), ceiling, random);
            at = at.with(parameter, parameter.scale() == Parameter.Scale.PRECISION ? 1 / value : value);
        }
        for (Part part : Part.values()) {
            Optional<Regression.Anchor> anchor = problem.regression(part).flatMap(Regression::anchor);
            if (anchor.isPresent()) {
                // What was drawn is centre'β + (α − 1) log(time), or centre'ζ − log δ.
                double[] values = part == Part.BACKGROUND ? at.background() : at.offspring();
                values[0] += part == Part.BACKGROUND
                        ? (1 - at.shape()) * Math.log(anchor.get().time())
                        : Math.log(at.decay());
                for (int k = 1; k < anchor.get().centre().length; k++) {
                    values[0] -= anchor.get().centre()[k] * values[k];
                }
            }
        }
        return at;
    }

    private static double[] coefficients(Problem problem, Part part, Variates random) {
        double[] fixed = problem.regression(part).map(Regression::priors).orElse(List.of()).stream()
                .mapToDouble(prior -> prior.scale() == ParameterPrior.Scale.IDENTITY
                        ? variate(prior.family(), random)
                        : Math.log(positive(prior.family(), Double.POSITIVE_INFINITY, random)))
                .toArray();
        double[] all = Arrays.copyOf(
                fixed, problem.regression(part).map(Regression::size).orElse(0));
        for (Grouping grouping : problem.groupings(part)) {
            all[grouping.sdAt()] = positive(grouping.prior().family(), Double.POSITIVE_INFINITY, random);
            for (int level = 0; level < grouping.levels().size(); level++) {
                all[grouping.first() + level] = all[grouping.sdAt()] * random.normal();
            }
        }
        return all;
    }

    /** A family is cut to the values that its quantity can take. */
    private static double positive(Prior family, double ceiling, Variates random) {
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            double value = variate(family, random);
            if (family instanceof Prior.Fixed || (value > 0 && value < ceiling)) {
                return value;
            }
        }
        throw new InputException("The prior " + Family.Call.of(family)
                + " has almost no weight on the values that its parameter can take. Give another.");
    }

    private static double variate(Prior prior, Variates random) {
        Family.Call call = Family.Call.of(prior);
        List<Double> p = call.values();
        return switch (call.family()) {
            case NORMAL -> p.get(0) + p.get(1) * random.normal();
            case STUDENT_T ->
                p.get(1) + p.get(2) * random.normal() / Math.sqrt(2 * random.gamma(p.get(0) / 2) / p.get(0));
            case GAMMA -> random.gamma(p.get(0)) / p.get(1);
            case INV_GAMMA -> p.get(1) / random.gamma(p.get(0));
            case LOGNORMAL -> Math.exp(p.get(0) + p.get(1) * random.normal());
            case WEIBULL -> p.get(1) * Math.pow(random.exponential(), 1 / p.get(0));
            case BETA -> 1 / (1 + Math.exp(random.logGamma(p.get(1)) - random.logGamma(p.get(0))));
            case FIXED -> p.get(0);
        };
    }
}
