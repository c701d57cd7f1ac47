package org.mixhawkes.model;

import java.util.List;
import java.util.Map;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Span;

/** Gives the meaning of R's formulas to the syntax inside {@code weibull(...)} and its like. */
final class TermsChecker {
    private final VariableChecker variables;

    TermsChecker(Map<String, Span> places) {
        variables = new VariableChecker(places);
    }

    Terms check(Expression expression) {
        Terms terms = summand(expression);
        Expansion expansion;
        try {
            expansion = Expansion.of(terms);
        } catch (InputException tooMany) {
            throw expression.span().error(String.valueOf(tooMany.getMessage()));
        }
        if (!expansion.intercept() && expansion.terms().isEmpty()) {
            throw expression
                    .span()
                    .error("These terms leave no coefficient. Keep the intercept; to hold it at a value,"
                            + " give it a fixed(...) prior.");
        }
        return terms;
    }

    /** Terms in a place where they are simply added, which is the only place for an offset or for {@code (1 | site)}. */
    private Terms summand(Expression expression) {
        if (expression instanceof Expression.Call call
                && call.function().value().equals("offset")) {
            return new Terms.Offset(variables.numeric(Arguments.only(call)));
        } else if (unbracketed(expression) instanceof Expression.Binary bar && isBar(bar)) {
            return randomIntercepts(bar);
        } else if (expression instanceof Expression.Binary binary && binary.operator() == Operator.PLUS) {
            return summand(binary.left()).plus(summand(binary.right()));
        } else if (expression instanceof Expression.Binary binary && binary.operator() == Operator.MINUS) {
            return summand(binary.left()).minus(constantOrTerms(binary.right()));
        } else if (expression instanceof Expression.Negation negation) {
            if (constantOrTerms(negation.operand()) instanceof Terms.Intercept intercept) {
                return new Terms.Intercept(!intercept.present());
            }
        }
        return constantOrTerms(expression);
    }

    private static Expression unbracketed(Expression expression) {
        return expression instanceof Expression.Bracketed bracketed ? unbracketed(bracketed.inner()) : expression;
    }

    /** Whether this is meant as lme4's bar, and not as a condition: it stands after a number, or a sum that starts with one. */
    private static boolean isBar(Expression.Binary binary) {
        Expression left = binary.left();
        while (left instanceof Expression.Binary sum && sum.operator() == Operator.PLUS) {
            left = sum.left();
        }
        return binary.operator() == Operator.OR && left instanceof Expression.Numeral;
    }

    private Terms randomIntercepts(Expression.Binary bar) {
        if (!(bar.left() instanceof Expression.Numeral one && one.value() == 1)) {
            throw bar.left()
                    .span()
                    .error(
                            "Only the intercept can vary between groups. Write (1 | site), in its own brackets, beside the other terms.");
        }
        if (!(bar.right() instanceof Expression.Name)
                || !(variables.term(bar.right()) instanceof Variable.Named column)) {
            throw bar.right()
                    .span()
                    .error(
                            "Expected one column after '|'. For sites within countries, give each site a name of its own and write (1 | country) + (1 | site).");
        }
        return Terms.randomIntercepts(column.name());
    }

    private Terms constantOrTerms(Expression expression) {
        return expression instanceof Expression.Numeral numeral && (numeral.value() == 0 || numeral.value() == 1)
                ? new Terms.Intercept(numeral.value() == 1)
                : terms(expression);
    }

    private Terms terms(Expression expression) {
        if (expression instanceof Expression.Bracketed bracketed) {
            return terms(bracketed.inner());
        } else if (expression instanceof Expression.Binary binary && isBar(binary)) {
            throw binary.span().error("This can only be added to the other terms, as in sex + (1 | site).");
        } else if (expression instanceof Expression.Not
                || (expression instanceof Expression.Binary binary
                        && binary.operator().isLogical())) {
            throw expression.span().error("Among terms, a condition goes inside I(...), as in sex + I(age > 40).");
        } else if (expression instanceof Expression.Binary binary) {
            return switch (binary.operator()) {
                case DIVIDE ->
                    throw binary.span()
                            .error("'/' does not join terms. For a ratio write I(a/b), and for b"
                                    + " nested in a write a + a:b.");
                case POWER -> power(binary);
                default -> new Terms.Combined(binary.operator(), terms(binary.left()), terms(binary.right()));
            };
        } else if (expression instanceof Expression.Numeral) {
            throw expression
                    .span()
                    .error("A number is not a term, except for an added 1 or 0, which keeps or drops the"
                            + " intercept. For arithmetic, write I(...).");
        } else if (expression instanceof Expression.Negation) {
            throw expression
                    .span()
                    .error("There is nothing before this '-' to take a term from. For a negated column,"
                            + " write I(-x).");
        }
        Variable variable = variables.term(expression);
        if (variable.sources().isEmpty()) {
            throw expression.span().error("This term uses no column, so it would only repeat the intercept.");
        }
        return new Terms.Single(variable);
    }

    private Terms power(Expression.Binary binary) {
        Terms base = terms(binary.left());
        if (base instanceof Terms.Single) {
            throw binary.span()
                    .error("Among terms, '^' gives interactions and not a power. For a power, write I("
                            + binary.span().text() + ").");
        }
        return new Terms.Power(base, Constants.whole(binary.right(), "The order of interaction", 1, 10));
    }

    /** Reads the calls that give a {@link Curve}. */
    record CurveChecker(VariableChecker variables) {
        static final List<String> FUNCTIONS = List.of("ns", "poly", "cycle", "trend");
        private static final int MOST_DF = 50;

        Curve check(Expression.Call call) {
            return switch (call.function().value()) {
                case "ns" -> spline(call);
                case "poly" -> polynomial(call);
                case "cycle" -> {
                    Arguments arguments =
                            new Arguments(call, List.of("period", "harmonics"), 2, "cycle(365.25, harmonics = 1)");
                    yield new Curve.Cycle(
                            Constants.positive(arguments.required("period"), "The period"),
                            arguments
                                    .optional("harmonics")
                                    .map(value -> Constants.whole(value, "'harmonics'", 1, 12))
                                    .orElse(1));
                }
                default ->
                    new Curve.Trend(new Arguments(call, List.of("df"), 1, "trend(df = 4)")
                            .optional("df")
                            .map(value -> Constants.whole(value, "'df'", 1, MOST_DF))
                            .orElse(4));
            };
        }

        private Curve spline(Expression.Call call) {
            Arguments arguments =
                    new Arguments(call, List.of("x", "df", "knots", "Boundary.knots"), 2, "ns(x, df = 3)");
            Variable argument = variables.numeric(arguments.required("x"));
            List<Double> knots = arguments
                    .optional("knots")
                    .map(value -> finite(value, "The knots"))
                    .orElse(List.of());
            List<Double> boundary = arguments
                    .optional("Boundary.knots")
                    .map(value -> finite(value, "The boundary knots"))
                    .orElse(List.of());
            if (!boundary.isEmpty() && boundary.size() != 2) {
                throw arguments
                        .required("Boundary.knots")
                        .span()
                        .error("Expected two boundary knots, as in c(18, 65).");
            }
            if (!knots.isEmpty()) {
                arguments.forbid("cannot go with 'knots'", "df");
            }
            int df = knots.isEmpty() ? Constants.whole(arguments.required("df"), "'df'", 1, MOST_DF) : knots.size() + 1;
            return new Curve.Spline(argument, df, knots, boundary, !knots.isEmpty() || names(call, "df"));
        }

        private Curve polynomial(Expression.Call call) {
            Arguments arguments = new Arguments(call, List.of("x", "degree", "raw"), 2, "poly(x, 2)");
            boolean raw = arguments
                    .optional("raw")
                    .map(flag -> Constants.oneOf(flag, "'raw'", List.of("TRUE", "FALSE", "T", "F"))
                            .startsWith("T"))
                    .orElse(false);
            return new Curve.Polynomial(
                    variables.numeric(arguments.required("x")),
                    Constants.whole(arguments.required("degree"), "The degree", 1, 8),
                    raw,
                    names(call, "degree"));
        }

        private static List<Double> finite(Expression expression, String what) {
            List<Double> values = Constants.increasing(expression, what);
            if (!values.stream().allMatch(Double::isFinite)) {
                throw expression.span().error(what + " must be finite.");
            }
            return values;
        }

        /** R names a column after the call as it was written. */
        private static boolean names(Expression.Call call, String parameter) {
            return call.arguments().stream()
                    .flatMap(argument -> argument.name().stream())
                    .anyMatch(name -> name.value().equals(parameter));
        }
    }
}
