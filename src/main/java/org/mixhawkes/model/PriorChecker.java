package org.mixhawkes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Checks both sides of {@code prior TARGET ~ FAMILY(...)}. */
final class PriorChecker {
    /** The parameters whose priors go by their names in results. */
    private static final List<String> NAMED = Arrays.stream(Parameter.values())
            .filter(each -> each.scale() != Parameter.Scale.PRECISION)
            .map(Parameter::word)
            .toList();

    static final List<String> TARGETS =
            Stream.concat(NAMED.stream(), Stream.of("precision", "coef", "exp")).toList();

    private PriorChecker() {}

    static Target target(Expression expression) {
        String word = ModelChecker.head(expression);
        if (expression instanceof Expression.Call call) {
            if (word.equals("precision")) {
                return Target.precision(
                        part(new Arguments(call, List.of("part"), 1, "precision(background)").required("part")));
            } else if (word.equals("coef")) {
                return coefficients(call);
            } else if (word.equals("exp")) {
                return coefficients(Arguments.call(Arguments.only(call), "a set of coefficients", List.of("coef")))
                        .exp();
            }
        } else if (NAMED.contains(word)) {
            return Parameter.named(word).orElseThrow().target();
        } else if (Stream.of(Part.values()).anyMatch(part -> word.startsWith(Expansion.sdName(part, "")))) {
            return Target.named(word);
        }
        throw expression
                .span()
                .error("This cannot have a prior. Expected " + String.join(", ", NAMED)
                        + ", precision(PART), coef(PART),"
                        + " coef(PART, name) or exp(coef(...)), where PART is background or offspring."
                        + (TARGETS.contains(word) ? "" : Spelling.suggestion(word, TARGETS)));
    }

    static Prior prior(Expression expression, Target target) {
        Expression.Call call = Arguments.call(
                expression,
                "a prior family",
                Arrays.stream(Family.values()).map(Family::word).toList());
        Family family = Family.valueOf(call.function().value().toUpperCase(Locale.ROOT));
        if ((family == Family.BETA) != target.equals(Parameter.REPORTED.target())) {
            throw call.span()
                    .error(
                            family == Family.BETA
                                    ? "beta() is the prior of a probability, so it suits only reported. For " + target
                                            + ", use another family."
                                    : "The prior of reported must be beta(a, b). For a known value, write reported = 0.5 in the observed statement.");
        }
        for (Expression.Argument argument : call.arguments()) {
            if (family == Family.GAMMA
                    && argument.name()
                            .filter(name -> name.value().equals("scale"))
                            .isPresent()) {
                throw argument.name()
                        .get()
                        .span()
                        .error("gamma() takes a shape and a rate. For a scale s, write rate = 1/s.");
            }
        }
        List<String> parameters = family.parameters();
        Arguments arguments = new Arguments(
                call, parameters, parameters.size(), family.word() + "(" + String.join(", ", parameters) + ")");
        boolean signed = target instanceof Target.Coefficients coefficients && !coefficients.exponentiated();
        boolean zeroAllowed = family == Family.FIXED
                && Parameter.of(target)
                        .filter(own -> own.scale() == Parameter.Scale.NONNEGATIVE)
                        .isPresent();
        List<Double> values = new ArrayList<>();
        for (String parameter : parameters) {
            Expression value = arguments.required(parameter);
            String what =
                    family == Family.FIXED ? "A fixed " + target : "The " + parameter + " of " + family.word() + "()";
            boolean anySign = parameter.equals("mean") || (family == Family.FIXED && signed);
            values.add(
                    anySign || (zeroAllowed && Constants.finite(value, what) == 0)
                            ? Constants.finite(value, what)
                            : Constants.positive(value, what));
        }
        return new Family.Call(family, values).prior();
    }

    /** Why the model has no such parameter, if it has none. */
    static Optional<String> absence(Target target, Model model) {
        if (target instanceof Target.Named named && Parameter.of(target).isEmpty()) {
            List<String> sds = sdNames(model);
            return sds.contains(named.name())
                    ? Optional.empty()
                    : Optional.of(
                            sds.isEmpty() ? "it has no term such as (1 | site)" : "its groups have " + Words.list(sds));
        }
        // The offspring has coefficients if and only if it has a decay.
        boolean ofOffspring = target instanceof Target.Coefficients own && own.part() == Part.OFFSPRING;
        return Parameter.of(ofOffspring ? Target.decay() : target).flatMap(parameter -> parameter.absence(model));
    }

    private static List<String> sdNames(Model model) {
        Map<Part, Terms> parts =
                new EnumMap<>(Map.of(Part.BACKGROUND, model.background().terms()));
        if (model.offspring() instanceof Offspring.Exponential offspring) {
            parts.put(Part.OFFSPRING, offspring.terms());
        }
        return parts.entrySet().stream()
                .flatMap(part -> Expansion.of(part.getValue()).groups().stream()
                        .map(column -> Expansion.sdName(part.getKey(), column)))
                .toList();
    }

    private static Target.Coefficients coefficients(Expression.Call call) {
        Arguments arguments =
                new Arguments(call, List.of("part", "name"), 2, "coef(background) or coef(background, age)");
        return new Target.Coefficients(
                part(arguments.required("part")), arguments.optional("name").map(PriorChecker::name), false);
    }

    /** A name may be written as the term that it is: {@code log(age)} or {@code sexM:age}. */
    private static String name(Expression expression) {
        if (expression instanceof Expression.Binary binary && binary.operator() == Operator.COLON) {
            return name(binary.left()) + ":" + name(binary.right());
        }
        return Constants.word(expression)
                .map(word -> word.equals("(Intercept)") ? "Intercept" : word)
                .orElseGet(() ->
                        new TermsChecker(new HashMap<>()).check(expression).toString());
    }

    private static Part part(Expression expression) {
        return Part.valueOf(Constants.oneOf(expression, "the part", List.of("background", "offspring"))
                .toUpperCase(Locale.ROOT));
    }
}
