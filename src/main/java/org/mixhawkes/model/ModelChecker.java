package org.mixhawkes.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Statement;
import org.mixhawkes.formula.Syntax;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Source;
import org.mixhawkes.text.Span;
import org.mixhawkes.text.Spelling;

/** Checks statements into a model. It reports the first fault of each statement, so that one run shows them all. */
final class ModelChecker {
    private static final int MAX_FAULTS = 10;
    private static final List<String> STATEMENTS = List.of("observed", "background", "offspring", "prior");

    private final Map<String, Span> places = new HashMap<>();
    private final Set<String> stated = new HashSet<>();
    private final Map<Target, Prior> priors = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();
    private Optional<Observed> observed = Optional.empty();
    private Optional<Background> background = Optional.empty();
    private Optional<Offspring> offspring = Optional.empty();

    private ModelChecker() {}

    static Model check(Source source) {
        return new ModelChecker().read(source);
    }

    static Model revise(
            Optional<Observed> observed,
            Background background,
            Optional<Offspring> offspring,
            Map<Target, Prior> priors,
            Source changes) {
        ModelChecker checker = new ModelChecker();
        checker.observed = observed;
        checker.background = Optional.of(background);
        checker.offspring = offspring;
        Model revised = checker.read(changes);
        Map<Target, Prior> all = new LinkedHashMap<>(priors);
        all.keySet()
                .removeIf(target -> checker.stated.contains("prior " + onLogScale(target))
                        || PriorChecker.absence(target, revised).isPresent());
        all.putAll(revised.priors());
        return new Model(checker.observed, revised.background(), checker.offspring, all, Map.of());
    }

    private Model read(Source source) {
        for (Statement statement : Syntax.parse(source)) {
            try {
                accept(statement);
            } catch (InputException fault) {
                report(fault);
            }
        }
        stopIfFaulty();
        if (background.isEmpty()) {
            throw new InputException(source.name()
                    + ": The model has no background statement. The shortest model is: background ~ weibull(1)");
        }
        Model model = new Model(observed, background.get(), offspring, priors, places);
        for (Target target : priors.keySet()) {
            Optional<String> absence = PriorChecker.absence(target, model);
            if (absence.isPresent()) {
                report(model.errorAt(
                        target, "This model has no " + target + ": " + absence.get() + ". Remove this prior."));
            }
        }
        stopIfFaulty();
        return model;
    }

    /** A set of coefficients has one prior, on whichever scale. */
    private static Target onLogScale(Target target) {
        return target instanceof Target.Coefficients coefficients
                ? new Target.Coefficients(coefficients.part(), coefficients.name(), false)
                : target;
    }

    /** The name, or the called function's name, or nothing. */
    static String head(Expression expression) {
        if (expression instanceof Expression.Call call) {
            return call.function().value();
        }
        return expression instanceof Expression.Name name ? name.value() : "";
    }

    private void report(InputException fault) {
        faults.add(String.valueOf(fault.getMessage()));
        if (faults.size() == MAX_FAULTS) {
            stopIfFaulty();
        }
    }

    private void stopIfFaulty() {
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
    }

    private void accept(Statement statement) {
        Expression left = statement.left();
        String word = head(left);
        if (statement.prior()) {
            prior(left, statement.right());
        } else if (left instanceof Expression.Call call && word.equals("prior")) {
            prior(Arguments.only(call), statement.right());
        } else if (left instanceof Expression.Name && STATEMENTS.contains(word) && !word.equals("prior")) {
            once(word, left.span(), "The model already has a statement for '" + word + "'. Keep one.");
            switch (word) {
                case "observed" -> observed = Optional.of(new ObservedChecker(places).check(statement.right()));
                case "background" -> background = Optional.of(background(statement.right()));
                default -> offspring = Optional.of(offspring(statement.right()));
            }
        } else {
            String hint = PriorChecker.TARGETS.contains(word)
                    ? " Did you mean 'prior " + left.span().text() + "'?"
                    : STATEMENTS.contains(word) ? "" : Spelling.suggestion(word, STATEMENTS);
            throw left.span()
                    .error("Expected observed, background, offspring or prior TARGET before '~', but found '"
                            + left.span().text() + "'." + hint);
        }
    }

    private void once(String key, Span span, String message) {
        if (!stated.add(key)) {
            throw span.error(message);
        }
    }

    private void prior(Expression left, Expression right) {
        Target target = PriorChecker.target(left);
        once("prior " + onLogScale(target), left.span(), onLogScale(target) + " already has a prior. Keep one.");
        places.put("prior " + target, left.span());
        priors.put(target, PriorChecker.prior(right, target));
    }

    private Background background(Expression expression) {
        PartSum sides = PartSum.of(expression);
        Expression.Call call =
                Arguments.call(sides.kernel(), "a background", List.of("weibull", "constant", "piecewise"));
        sides.effect()
                .ifPresent(effect ->
                        effect.forbid("limits the branching ratio, so it belongs in the offspring", "max_ratio"));
        boolean effect = sides.effect().isPresent();
        if (!call.function().value().equals("piecewise")) {
            Background.Trend trend =
                    call.function().value().equals("weibull") ? Background.Trend.WEIBULL : Background.Trend.CONSTANT;
            return new Background(trend, terms(call), List.of(), effect, sides.checkedMultipliers());
        }
        Arguments arguments = new Arguments(call, List.of("terms", "breaks"), 2, "piecewise(1, breaks = c(30, 90))");
        Terms terms = new TermsChecker(places).check(arguments.required("terms"));
        List<Double> breaks = Constants.increasing(arguments.required("breaks"), "The breaks");
        if (breaks.get(0) <= 0 || breaks.get(breaks.size() - 1).isInfinite()) {
            throw arguments
                    .required("breaks")
                    .span()
                    .error("The breaks must be positive and finite. The first piece"
                            + " starts at 0 and the last has no end, so give only the times between pieces.");
        }
        return new Background(Background.Trend.PIECEWISE, terms, breaks, effect, sides.checkedMultipliers());
    }

    private Offspring offspring(Expression expression) {
        PartSum sides = PartSum.of(expression);
        if (!sides.multipliers().isEmpty()) {
            throw sides.multipliers()
                    .get(0)
                    .span()
                    .error("This multiplies the background's rate, so it belongs in the background.");
        }
        if (sides.kernel() instanceof Expression.Name name && !name.value().equals("exponential")) {
            Constants.oneOf(name, "the offspring", List.of("exponential(...)", "none"));
            if (sides.effect().isPresent()) {
                throw expression.span().error("offspring ~ none has no rate for a random effect to multiply.");
            }
            return Offspring.none();
        }
        Terms terms = terms(Arguments.call(sides.kernel(), "an offspring kernel", List.of("exponential")));
        double maxRatio = sides.effect()
                .flatMap(effect -> effect.optional("max_ratio"))
                .map(value -> Constants.positive(value, "'max_ratio'"))
                .orElse(Double.POSITIVE_INFINITY);
        return new Offspring.Exponential(terms, sides.effect().isPresent(), maxRatio);
    }

    private Terms terms(Expression.Call call) {
        String name = call.function().value();
        return new TermsChecker(places)
                .check(new Arguments(call, List.of("terms"), 1, name + "(1) or " + name + "(sex + age)")
                        .required("terms"));
    }
}
