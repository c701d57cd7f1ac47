package org.mixhawkes.posterior;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.process.PriorDensity;

/** The parameters that a {@code fixed} prior makes constants. */
public final class FixedValues {
    private FixedValues() {}

    /** By their names in results, and on the scale of those names. */
    public static Map<String, Double> of(Problem problem) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Parameter parameter : problem.parameters()) {
            if (problem.prior(parameter).orElseThrow().family() instanceof Prior.Fixed fixed) {
                values.put(
                        parameter.word(),
                        parameter.scale() == Parameter.Scale.PRECISION ? 1 / fixed.value() : fixed.value());
            }
        }
        for (Part part : Part.values()) {
            List<String> columns = problem.columns(part);
            for (int k = 0; k < columns.size(); k++) {
                String name = part.word() + "_" + columns.get(k);
                new PriorDensity(problem.regression(part).orElseThrow().priors().get(k))
                        .fixed()
                        .ifPresent(value -> values.put(name, value));
            }
        }
        for (Grouping grouping : problem.groupings()) {
            if (grouping.prior().family() instanceof Prior.Fixed fixed) {
                values.put(grouping.sdName(), fixed.value());
            }
        }
        return values;
    }
}
