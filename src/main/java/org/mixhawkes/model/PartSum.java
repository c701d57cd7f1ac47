package org.mixhawkes.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** The right side of {@code background ~} or {@code offspring ~}: a kernel, plus a random effect and multipliers. */
record PartSum(Expression kernel, Optional<Arguments> effect, List<Expression.Call> multipliers) {
    static final List<String> MULTIPLIERS = List.of("spells", "noise", "rhythm");

    /** The summands may come in any order. */
    static PartSum of(Expression expression) {
        List<Expression> kernels = new ArrayList<>();
        List<Expression.Call> multipliers = new ArrayList<>();
        Optional<Arguments> effect = Optional.empty();
        for (Expression summand : summands(expression)) {
            String word = ModelChecker.head(summand);
            if (word.equals("re")) {
                if (effect.isPresent()) {
                    throw summand.span().error("A part can have only one random effect.");
                }
                effect = Optional.of(effect(summand));
            } else if (MULTIPLIERS.contains(word)) {
                if (multipliers.stream()
                        .anyMatch(other -> ModelChecker.head(other).equals(word))) {
                    throw summand.span().error(word + "() is given twice. Keep one.");
                }
                multipliers.add(Arguments.call(summand, "a multiplier", MULTIPLIERS));
            } else {
                kernels.add(summand);
            }
        }
        if (kernels.size() > 1) {
            Expression stray = kernels.get(kernels.size() - 1);
            throw stray.span()
                    .error("Expected re(gamma), "
                            + Words.choice(MULTIPLIERS.stream()
                                    .map(word -> word + "()")
                                    .toList())
                            + " here. Covariates go inside the part's bracket, as in weibull(sex + age) + re(gamma)."
                            + Spelling.suggestion(ModelChecker.head(stray), MULTIPLIERS));
        }
        return new PartSum(kernels.isEmpty() ? summands(expression).get(0) : kernels.get(0), effect, multipliers);
    }

    /** In the order of {@link #MULTIPLIERS}, so that the order in which they were written makes no other model. */
    List<Multiplier> checkedMultipliers() {
        return multipliers.stream()
                .sorted(Comparator.comparingInt(
                        call -> MULTIPLIERS.indexOf(call.function().value())))
                .map(PartSum::multiplier)
                .toList();
    }

    private static Multiplier multiplier(Expression.Call call) {
        return switch (call.function().value()) {
            case "spells" -> new Multiplier.Spells(length(call, "cell"));
            case "noise" -> new Multiplier.Noise(length(call, "width"));
            default ->
                new Multiplier.Rhythm(new Arguments(call, List.of("periods"), 1, "rhythm(periods = c(5, 45))")
                        .optional("periods")
                        .map(PartSum::periods)
                        .orElse(List.of()));
        };
    }

    private static List<Double> periods(Expression expression) {
        List<Double> periods = Constants.increasing(expression, "The periods");
        if (periods.size() != 2 || periods.get(0) <= 0 || periods.get(1).isInfinite()) {
            throw expression
                    .span()
                    .error(
                            "Give the shortest and the longest period, both positive and finite, as in periods = c(5, 45). For a period that is known, use the term cycle(period).");
        }
        return periods;
    }

    private static OptionalDouble length(Expression.Call call, String name) {
        String function = call.function().value();
        return new Arguments(call, List.of(name), 0, function + "() or " + function + "(" + name + " = 1)")
                .optional(name)
                .map(value -> OptionalDouble.of(Constants.positive(value, "'" + name + "'")))
                .orElse(OptionalDouble.empty());
    }

    private static Arguments effect(Expression call) {
        Arguments arguments = new Arguments(
                Arguments.call(call, "a random effect", List.of("re")), List.of("family", "max_ratio"), 1, "re(gamma)");
        Constants.oneOf(arguments.required("family"), "the random effect's family", List.of("gamma"));
        return arguments;
    }

    private static List<Expression> summands(Expression expression) {
        return expression instanceof Expression.Binary sum && sum.operator() == Operator.PLUS
                ? Stream.concat(summands(sum.left()).stream(), summands(sum.right()).stream())
                        .toList()
                : List.of(expression);
    }
}
