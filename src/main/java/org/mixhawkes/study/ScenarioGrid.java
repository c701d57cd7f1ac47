package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mixhawkes.formula.CallReader;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** The factors of {@code scenarios ~ grid(...)}, each combination of whose levels is a scenario. */
record ScenarioGrid(List<Factor> factors) {
    static final int MAX_SCENARIOS = 1_000;

    /** Numbers are held as the text that reads back as them. */
    record Factor(Expression.Name name, List<String> levels, boolean numeric) {}

    static ScenarioGrid of(Optional<Expression> statement) {
        if (statement.isEmpty()) {
            return new ScenarioGrid(List.of());
        }
        Expression.Call call = CallReader.call(statement.get(), "a set of scenarios", "grid");
        List<Factor> factors = new ArrayList<>();
        long scenarios = 1;
        for (NamedArguments.Entry entry : NamedArguments.of(call, "grid(size = c(100, 400))")) {
            if (Performance.isColumn(entry.key())) {
                throw entry.name()
                        .span()
                        .error("The results have a column '" + entry.key() + "' of their own. Choose another name.");
            }
            Factor factor = factor(entry);
            factors.add(factor);
            scenarios *= factor.levels().size();
            if (scenarios > MAX_SCENARIOS) {
                throw call.span().error("A study may have at most " + Words.count(MAX_SCENARIOS, "scenario") + ".");
            }
        }
        return new ScenarioGrid(List.copyOf(factors));
    }

    /** Each scenario's level of each factor. The last factor changes fastest. */
    List<Map<String, String>> combinations() {
        List<Map<String, String>> combinations = List.of(Map.of());
        for (Factor factor : factors) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> combination : combinations) {
                for (String level : factor.levels()) {
                    Map<String, String> next = new LinkedHashMap<>(combination);
                    next.put(factor.name().value(), level);
                    longer.add(next);
                }
            }
            combinations = longer;
        }
        return combinations;
    }

    /** The expression in one scenario: a numeric factor becomes its number, and {@code switch} its branch. */
    Expression resolve(Expression expression, Map<String, String> levels) {
        if (expression instanceof Expression.Name name) {
            return resolveName(name, levels);
        } else if (expression instanceof Expression.Negation negation) {
            return new Expression.Negation(resolve(negation.operand(), levels), negation.span());
        } else if (expression instanceof Expression.Binary binary) {
            return new Expression.Binary(
                    binary.operator(), resolve(binary.left(), levels), resolve(binary.right(), levels), binary.span());
        } else if (expression instanceof Expression.Call call) {
            if (call.function().value().equals("switch")) {
                return resolve(branch(call, levels), levels);
            }
            List<Expression.Argument> arguments = call.arguments().stream()
                    .map(argument -> new Expression.Argument(argument.name(), resolve(argument.value(), levels)))
                    .toList();
            return new Expression.Call(call.function(), arguments, call.span());
        }
        return expression;
    }

    /** Refuses a factor that none of these settings mentions: its scenarios would differ in name alone. */
    void requireUsed(List<Expression> settings) {
        for (Factor factor : factors) {
            if (settings.stream()
                    .noneMatch(setting -> mentions(setting, factor.name().value()))) {
                throw factor.name()
                        .span()
                        .error("No statement uses '" + factor.name().value()
                                + "', so its scenarios would all be the same. Write it in place of a number, or"
                                + " remove it.");
            }
        }
    }

    static String label(Map<String, String> levels) {
        return levels.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    private Expression resolveName(Expression.Name name, Map<String, String> levels) {
        String level = levels.get(name.value());
        if (level == null) {
            String suggestion = Spelling.suggestion(name.value(), levels.keySet());
            if (!suggestion.isEmpty()) {
                throw name.span().error("'" + name.value() + "' is not a factor of the scenarios." + suggestion);
            }
            return name;
        }
        Factor factor = named(name);
        if (!factor.numeric()) {
            throw name.span()
                    .error("The levels of '" + name.value() + "' are words. Give each a value, as in switch("
                            + name.value() + ", " + level + " = 1, ...).");
        }
        return new Expression.Numeral(Double.parseDouble(level), name.span());
    }

    private Expression branch(Expression.Call call, Map<String, String> levels) {
        List<NamedArguments.Entry> branches = NamedArguments.of(call, 1, "switch(variance, low = 0.2, high = 5)");
        Factor factor = named(call.arguments().get(0).value());
        for (NamedArguments.Entry branch : branches) {
            String suggestion = Spelling.suggestion(branch.key(), factor.levels());
            // A spare branch is allowed, so that a level can be left out of the grid for a while.
            if (!factor.levels().contains(branch.key()) && !suggestion.isEmpty() && !covers(branches, factor)) {
                throw branch.name()
                        .span()
                        .error("'" + factor.name().value() + "' has no level '" + branch.key() + "'." + suggestion);
            }
        }
        String level = String.valueOf(levels.get(factor.name().value()));
        return branches.stream()
                .filter(branch -> branch.key().equals(level))
                .findFirst()
                .orElseThrow(() -> call.span().error("switch() has no value for the level '" + level + "'."))
                .value();
    }

    private static boolean covers(List<NamedArguments.Entry> branches, Factor factor) {
        return branches.stream().map(NamedArguments.Entry::key).toList().containsAll(factor.levels());
    }

    private Factor named(Expression expression) {
        String name = CallReader.word(expression).orElse(expression.span().text());
        List<String> names =
                factors.stream().map(factor -> factor.name().value()).toList();
        if (!names.contains(name)) {
            throw expression
                    .span()
                    .error("'" + name + "' is not a factor of the scenarios." + Spelling.suggestion(name, names));
        }
        return factors.get(names.indexOf(name));
    }

    private static boolean mentions(Expression expression, String factor) {
        if (expression instanceof Expression.Negation negation) {
            return mentions(negation.operand(), factor);
        } else if (expression instanceof Expression.Binary binary) {
            return mentions(binary.left(), factor) || mentions(binary.right(), factor);
        } else if (expression instanceof Expression.Call call) {
            return call.arguments().stream().anyMatch(argument -> mentions(argument.value(), factor));
        }
        return CallReader.word(expression).filter(factor::equals).isPresent();
    }

    private static Factor factor(NamedArguments.Entry entry) {
        List<Expression> elements = entry.value() instanceof Expression.Call call
                        && call.function().value().equals("c")
                ? call.arguments().stream().map(Expression.Argument::value).toList()
                : List.of(entry.value());
        if (elements.isEmpty()) {
            throw entry.value().span().error("'" + entry.key() + "' needs at least one level.");
        }
        boolean numeric = CallReader.word(elements.get(0)).isEmpty();
        List<String> levels = new ArrayList<>();
        for (Expression element : elements) {
            String level = numeric
                    ? Words.number(CallReader.finite(element, "Each level of '" + entry.key() + "'"))
                    : CallReader.word(element)
                            .orElseThrow(() -> element.span()
                                    .error("The levels of '" + entry.key() + "' must be all words or all numbers."));
            if (levels.contains(level)) {
                throw element.span().error("The level " + level + " is given twice.");
            }
            levels.add(level);
        }
        return new Factor(entry.name(), List.copyOf(levels), numeric);
    }
}
