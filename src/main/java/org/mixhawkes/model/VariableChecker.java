package org.mixhawkes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.text.Span;
import org.mixhawkes.text.Words;

/** Gives R's meaning to an expression of columns: what stands inside a function, or after {@code where =}. */
final class VariableChecker {
    private static final Map<String, Variable.Transform> TRANSFORMS = Arrays.stream(Variable.Transform.values())
            .collect(Collectors.toMap(Variable.Transform::word, transform -> transform));
    private static final List<String> FUNCTIONS = List.of(
            "factor", "cut", "ns", "poly", "weekday", "month", "cycle", "trend", "log", "log2", "log10", "log1p", "exp",
            "sqrt", "abs", "pmin", "pmax", "ifelse", "is.na", "center", "scale", "impute", "I", "offset");
    private static final int LONGEST_RANGE = 500;

    private final Map<String, Span> places;

    VariableChecker(Map<String, Span> places) {
        this.places = places;
    }

    /** A test of each row by itself, which {@code RowCondition} evaluates. */
    Variable condition(Expression expression) {
        Variable condition = numeric(expression);
        requireRowwise(condition, expression);
        if (condition.columns().isEmpty()) {
            throw expression.span().error("This condition uses no column, so it is the same for every row.");
        }
        return condition;
    }

    private void requireRowwise(Variable variable, Expression whole) {
        boolean learned = variable instanceof Variable.Transformed call
                ? List.of(Variable.Transform.CENTER, Variable.Transform.SCALE, Variable.Transform.IMPUTE)
                        .contains(call.transform())
                : givesGroups(variable);
        if (learned) {
            throw whole.span().error("A condition tests each row by itself, so it cannot use " + variable + ".");
        }
        for (Variable argument : variable.arguments()) {
            requireRowwise(argument, whole);
        }
    }

    Variable numeric(Expression expression) {
        Variable variable = variable(expression);
        if (givesGroups(variable)) {
            throw expression.span().error("Expected a number here, but this gives groups.");
        }
        return variable;
    }

    private static boolean givesGroups(Variable variable) {
        return variable instanceof Variable.Factor
                || variable instanceof Variable.Cut
                || variable instanceof Variable.Quantiles
                || variable instanceof InTime.Calendar;
    }

    /** A whole term, which alone may be a curve. */
    Variable term(Expression expression) {
        if (expression instanceof Expression.Call call
                && TermsChecker.CurveChecker.FUNCTIONS.contains(call.function().value())) {
            Variable curve = new TermsChecker.CurveChecker(this).check(call);
            places.putIfAbsent(curve.toString(), expression.span());
            return curve;
        }
        return variable(expression);
    }

    /** Anything but bare text, which is more likely a column's name in the wrong quotes. */
    Variable variable(Expression expression) {
        if (expression instanceof Expression.Text text) {
            throw text.span()
                    .error("Expected a column, but found text in quotes. Write a column's name bare or in backticks: `"
                            + text.value() + "`.");
        }
        return value(expression);
    }

    private Variable value(Expression expression) {
        Variable variable;
        if (expression instanceof Expression.Name name) {
            variable = named(name);
        } else if (expression instanceof Expression.Numeral numeral) {
            variable = new Variable.Literal(numeral.value());
        } else if (expression instanceof Expression.Text text) {
            variable = Variable.text(text.value());
        } else if (expression instanceof Expression.Negation negation) {
            variable = new Variable.Negated(numeric(negation.operand()));
        } else if (expression instanceof Expression.Not not) {
            variable = numeric(not.operand()).not();
        } else if (expression instanceof Expression.Bracketed bracketed) {
            variable = new Variable.Bracketed(value(bracketed.inner()));
        } else if (expression instanceof Expression.Binary binary) {
            variable = operation(binary);
        } else {
            variable = function((Expression.Call) expression);
        }
        places.putIfAbsent(variable.toString(), expression.span());
        return variable;
    }

    private static Variable named(Expression.Name name) {
        return switch (name.quoted() ? "" : name.value()) {
            case "." -> throw name.span().error("'.' does not stand for the other columns here. Name each one.");
            case "TRUE", "FALSE" -> Variable.truth(name.value().equals("TRUE"));
            case "NA" -> new Variable.Literal(Double.NaN);
            default -> Variable.column(name.value());
        };
    }

    private Variable operation(Expression.Binary binary) {
        return switch (binary.operator()) {
            case COLON ->
                throw binary.span()
                        .error("':' joins terms, and has no meaning inside a function. For a product, write '*'.");
            case IN -> new Variable.Among(variable(binary.left()), constants(binary.right()));
            case EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST ->
                compared(binary.left()).apply(binary.operator(), compared(binary.right()));
            default -> numeric(binary.left()).apply(binary.operator(), numeric(binary.right()));
        };
    }

    private Variable compared(Expression expression) {
        Variable variable = value(expression);
        if (variable instanceof Variable.Literal literal && Double.isNaN(literal.value())) {
            throw expression.span().error("A comparison with NA is always missing. Write is.na(x).");
        }
        return variable;
    }

    private List<Variable> constants(Expression expression) {
        if (expression instanceof Expression.Binary range && range.operator() == Operator.COLON) {
            int from = Constants.whole(range.left(), "The start of a range", -1_000_000, 1_000_000);
            int to = Constants.whole(range.right(), "The end of a range", from, from + LONGEST_RANGE);
            return IntStream.rangeClosed(from, to).mapToObj(Variable::number).toList();
        }
        List<Expression> elements = expression instanceof Expression.Call call
                        && call.function().value().equals("c")
                        && !call.arguments().isEmpty()
                ? call.arguments().stream().map(Expression.Argument::value).toList()
                : List.of(expression);
        List<Variable> constants = new ArrayList<>();
        for (Expression element : elements) {
            Variable constant = compared(element);
            if (!constant.sources().isEmpty()) {
                throw element.span().error("%in% takes constants, with text in quotes, as in x %in% c(\"a\", \"b\").");
            }
            constants.add(constant);
        }
        return constants;
    }

    private Variable function(Expression.Call call) {
        String name = call.function().value();
        if (name.equals("re")) {
            throw call.span().error("A random effect goes after the part's bracket, as in weibull(x) + re(gamma).");
        }
        if (name.equals("as.factor") || name.equals("relevel")) {
            throw call.function().span().error("Write factor(x), or factor(x, ref = \"a\") to choose the reference.");
        }
        Arguments.call(call, "a function of columns", FUNCTIONS);
        return switch (name) {
            case "offset" -> throw call.span().error("An offset can only be added to the other terms, with '+'.");
            case "ns", "poly", "cycle", "trend" ->
                throw call.span()
                        .error(name + "() gives several columns, so it can only be a term, or part of an interaction.");
            case "weekday", "month" -> {
                if (!call.arguments().isEmpty()) {
                    throw call.span()
                            .error(name + "() takes no argument: it comes from the dates of the observed statement.");
                }
                yield name.equals("weekday") ? Variable.weekday() : Variable.month();
            }
            case "factor" -> factor(call);
            case "cut" -> cut(call);
            case "ifelse" -> choice(call);
            case "pmin", "pmax" -> extreme(call);
            case "impute" -> variable(Arguments.only(call)).impute();
            case "is.na" -> variable(Arguments.only(call)).apply(Variable.Transform.IS_NA);
            default -> numeric(Arguments.only(call)).apply(Objects.requireNonNull(TRANSFORMS.get(name)));
        };
    }

    private Variable choice(Expression.Call call) {
        Arguments arguments = new Arguments(call, List.of("test", "yes", "no"), 3, "ifelse(x > 0, a, b)");
        return numeric(arguments.required("test"))
                .ifElse(value(arguments.required("yes")), value(arguments.required("no")));
    }

    private Variable extreme(Expression.Call call) {
        String name = call.function().value();
        if (call.arguments().size() < 2
                || call.arguments().stream()
                        .anyMatch(argument -> argument.name().isPresent())) {
            throw call.span().error(name + "() takes two or more numbers without names, as in " + name + "(x, 10).");
        }
        return new Variable.Extreme(
                name.equals("pmax"),
                call.arguments().stream()
                        .map(argument -> numeric(argument.value()))
                        .toList());
    }

    private Variable factor(Expression.Call call) {
        Arguments arguments = new Arguments(call, List.of("x", "ref"), 1, "factor(x, ref = \"a\")");
        Optional<String> reference = arguments
                .optional("ref")
                .map(level -> Constants.word(level).orElseGet(() -> Words.number(Constants.finite(level, "'ref'"))));
        return new Variable.Factor(variable(arguments.required("x")), reference);
    }

    private Variable cut(Expression.Call call) {
        Arguments arguments = new Arguments(
                call, List.of("x", "breaks", "groups", "right"), 2, "cut(x, c(25, 40)) or cut(x, groups = 3)");
        Variable argument = numeric(arguments.required("x"));
        Optional<Expression> groups = arguments.optional("groups");
        if (groups.isPresent()) {
            arguments.forbid("cannot go with 'groups'", "breaks", "right");
            return argument.cutInto(Constants.whole(groups.get(), "'groups'", 2, 100));
        }
        Expression breaks = arguments.required("breaks");
        if (breaks instanceof Expression.Numeral numeral) {
            String number = Words.number(numeral.value());
            throw breaks.span()
                    .error("A lone number could be a cut point or a number of groups. Write c(" + number
                            + ") or groups = " + number + ".");
        }
        boolean right = arguments
                .optional("right")
                .map(flag -> Constants.oneOf(flag, "'right'", List.of("TRUE", "FALSE", "T", "F"))
                        .startsWith("T"))
                .orElse(true);
        return new Variable.Cut(argument, Constants.increasing(breaks, "The cut points"), right);
    }
}
