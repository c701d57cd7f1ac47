package org.mixhawkes.posterior;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Prior;

/** The parameters that a {@code fixed} prior makes constants. */
public final class FixedValues {
    private FixedValues() {}

    /** By their names in results, and on the scale of those names. */
    public static Map<String, Double> of(Problem problem) {
        Map<String, Double> values = new LinkedHashMap<>();
        problem.shape().ifPresent(prior -> addPositive(values, Variables.SHAPE, prior));
        addPart(values, "background", problem.background());
        problem.offspring().ifPresent(offspring -> {
            addPositive(values, Variables.DECAY, offspring.decay());
            addPart(values, "offspring", offspring.regression());
        });
        return values;
    }

    private static void addPart(Map<String, Double> values, String part, Regression regression) {
        regression.precision().ifPresent(prior -> addPositive(values, "var_" + part, prior));
        values.computeIfPresent("var_" + part, (name, precision) -> 1 / precision);
        for (int k = 0; k < regression.columns().size(); k++) {
            ParameterPrior prior = regression.priors().get(k);
            if (prior.family() instanceof Prior.Fixed fixed) {
                values.put(
                        part + "_" + regression.columns().get(k),
                        prior.scale() == ParameterPrior.Scale.EXP ? Math.log(fixed.value()) : fixed.value());
            }
        }
    }

    private static void addPositive(Map<String, Double> values, String name, ParameterPrior prior) {
        if (prior.family() instanceof Prior.Fixed fixed) {
            values.put(name, prior.scale() == ParameterPrior.Scale.EXP ? fixed.value() : Math.exp(fixed.value()));
        }
    }
}
