package org.mixhawkes.model;

import java.util.Map;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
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

    /** Terms in a place where they are simply added, which is the only place for an offset. */
    private Terms summand(Expression expression) {
        if (expression instanceof Expression.Call call
                && call.function().value().equals("offset")) {
            return new Terms.Offset(variables.numeric(Arguments.only(call)));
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

    private Terms constantOrTerms(Expression expression) {
        return expression instanceof Expression.Numeral numeral && (numeral.value() == 0 || numeral.value() == 1)
                ? new Terms.Intercept(numeral.value() == 1)
                : terms(expression);
    }

    private Terms terms(Expression expression) {
        if (expression instanceof Expression.Bracketed bracketed) {
            return terms(bracketed.inner());
        } else if (expression instanceof Expression.Binary binary
                && binary.operator() == Operator.OR
                && binary.left() instanceof Expression.Numeral) {
            throw binary.span()
                    .error(
                            "Effects for the levels of a factor cannot be random. For a random effect by subject, write + re(gamma) after the part's terms, as in weibull(x) + re(gamma).");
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
}
