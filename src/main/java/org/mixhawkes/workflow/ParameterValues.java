package org.mixhawkes.workflow;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.posterior.FixedValues;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Values that a user gives for the population parameters, by their names in results. */
public final class ParameterValues {
    private static final List<String> DERIVED =
            List.of(Variables.MEAN_LAG, Variables.BRANCHING_RATIO, Variables.CLUSTER_SIZE);

    private ParameterValues() {}

    /** Reads {@code shape=0.7,decay=0.8,…}. The model's own names are tried first, so they may hold any character. */
    public static Parameters parse(String text, Problem problem) {
        String known = Parameters.allNames(problem).stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        Matcher pair =
                Pattern.compile("\\s*+(" + known + "|[^=]++)\\s*+=([^,]*+),?").matcher(text);
        Map<String, Double> values = new LinkedHashMap<>();
        for (int at = 0; !text.substring(at).isBlank(); at = pair.end()) {
            if (!pair.region(at, text.length()).lookingAt()) {
                throw new InputException("Cannot read '" + text.substring(at).strip() + "' in " + Caller.option("at")
                        + ". Write name=value pairs with commas between them, as in shape=0.7,decay=0.8.");
            }
            String name = pair.group(1).strip();
            if (values.put(name, number(name, pair.group(2).strip())) != null) {
                throw new InputException(name + " is given twice in " + Caller.option("at") + ". Give it once.");
            }
        }
        return of(values, problem);
    }

    /** A parameter with a {@code fixed} prior needs no value. A variance of 0 switches its random effect off. A group's effect that is not given is unknown. */
    public static Parameters of(Map<String, Double> given, Problem problem) {
        List<String> names = Parameters.names(problem);
        List<String> all = Parameters.allNames(problem);
        Map<String, Double> values = new HashMap<>(FixedValues.of(problem));
        given.forEach((name, value) -> {
            if (!all.contains(name)) {
                throw unknown(name, names);
            }
            requirePossible(name, value);
            Double fixed = values.putIfAbsent(name, value);
            if (fixed != null && Math.abs(fixed - value) > 1e-9 * Math.abs(fixed)) {
                throw new InputException(
                        "The model fixes " + name + " at " + Words.number(fixed) + ", but it is given as "
                                + Words.number(value) + ". Leave the value out, or change the prior.");
            }
        });
        List<String> missing =
                names.stream().filter(name -> !values.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            throw new InputException("No value is given for " + String.join(", ", missing)
                    + ". Give each as name=value; coefficients are on the log scale.");
        }
        for (Grouping grouping : problem.groupings()) {
            double sd = values.getOrDefault(grouping.sdName(), Double.NaN);
            if (sd < 0) {
                throw new InputException(grouping.sdName() + " must be 0 or more, but is " + Words.number(sd) + ".");
            } else if (sd == 0) {
                grouping.effectNames().forEach(name -> values.putIfAbsent(name, 0.0));
            }
        }
        return Parameters.fromArray(
                problem,
                all.stream()
                        .mapToDouble(name -> values.getOrDefault(name, Double.NaN))
                        .toArray());
    }

    private static double number(String name, String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(
                    "The value of " + name + " in " + Caller.option("at") + " must be a number such as 0.5, but is '"
                            + text + "'.",
                    e);
        }
    }

    private static InputException unknown(String name, List<String> names) {
        String fault = DERIVED.contains(name)
                ? name + " is derived from the parameters, and cannot be given."
                : "The model has no parameter '" + name + "'." + Spelling.suggestion(name, names);
        return new InputException(fault + " Its parameters are " + String.join(", ", names) + ".");
    }

    private static void requirePossible(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new InputException(name + " must be a finite number, but is " + value + ".");
        }
        Optional<Parameter> parameter = Parameter.named(name);
        if (parameter.filter(own -> own.scale() == Parameter.Scale.PROBABILITY).isPresent()
                && (value <= 0 || value > 1)) {
            throw new InputException(
                    name + " is a probability, and must be above 0 and at most 1, but is " + Words.number(value) + ".");
        }
        boolean positive = parameter.filter(own -> own.neutral() > 0).isPresent();
        boolean variance = parameter.isPresent() && !positive;
        if ((positive && value <= 0) || (variance && value < 0)) {
            throw new InputException(name + " must be " + (positive ? "above 0" : "0 or more") + ", but is "
                    + Words.number(value) + ".");
        }
    }
}
