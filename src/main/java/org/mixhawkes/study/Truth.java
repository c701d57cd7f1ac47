package org.mixhawkes.study;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.formula.CallReader;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.posterior.ChainRecord;
import org.mixhawkes.posterior.FixedValues;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Span;
import org.mixhawkes.workflow.ParameterValues;

/** The values that make the data, by their names in results. */
final class Truth {
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final Map<String, Span> places = new LinkedHashMap<>();
    private final Span place;

    Truth(Expression expression) {
        Expression.Call call = CallReader.call(expression, "a list of true values", "values");
        place = call.function().span();
        for (NamedArguments.Entry entry : NamedArguments.of(call, "values(shape = 0.9, decay = 0.6, ...)")) {
            values.put(entry.key(), CallReader.finite(entry.value(), "'" + entry.key() + "'"));
            places.put(entry.key(), entry.name().span());
        }
    }

    /** Refuses values that are not those of the model, at the place of the one that the fault names. */
    void check(Problem problem) {
        try {
            ParameterValues.of(values, problem);
        } catch (InputException fault) {
            String message = String.valueOf(fault.getMessage());
            throw places.entrySet().stream()
                    .filter(entry -> message.startsWith(entry.getKey() + " ")
                            || message.contains("parameter '" + entry.getKey() + "'"))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(place)
                    .error(message);
        }
    }

    Parameters parameters(Problem problem) {
        Set<String> known = new HashSet<>(values.keySet());
        known.addAll(FixedValues.of(problem).keySet());
        if (!known.equals(Set.copyOf(Parameters.names(problem)))) {
            throw new InputException("The covariates that were drawn do not give the coefficients of the truth, as"
                    + " when no subject has one of a factor's levels.");
        }
        return ParameterValues.of(values, problem);
    }

    /** Every variable that a fit may report: what a posterior with the truth as its only draw gives. */
    Map<String, Double> variables(BoundModel bound) {
        double[] draw = parameters(bound.problem()).toArray(bound.problem());
        Settings settings = new Settings(Sampler.TUNED, 1, 0, OptionalInt.of(1), 1, 0);
        ChainRecord chain = new ChainRecord(1, List.of(draw), 1, List.of(), new byte[0]);
        Map<String, Double> all = new LinkedHashMap<>(Map.of(Parameter.SHAPE.word(), 1.0));
        Analysis.variables(new Posterior(new Run(bound, settings, "", List.of(), List.of(chain))))
                .forEach(variable -> all.put(variable.name(), variable.draws()[0][0]));
        return all;
    }

    @Override
    public String toString() {
        return new TreeMap<>(values).toString();
    }
}
