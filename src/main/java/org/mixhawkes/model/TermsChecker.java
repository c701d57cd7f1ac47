package org.mixhawkes.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Span;
import org.mixhawkes.text.Words;

/** Gives the meaning of R's formulas to the syntax inside {@code weibull(...)} and its like. */
final class TermsChecker {
    private static final List<String> FUNCTIONS =
            List.of("factor", "cut", "log", "sqrt", "center", "scale", "impute", "I", "offset");

    private final Map<String, Span> places;

    TermsChecker(Map<String, Span> places) {
        this.places = places;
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
            return new Terms.Offset(numeric(Arguments.only(call)));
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
        if (expression instanceof Expression.Binary binary) {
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
        return new Terms.Single(overColumns(variable(expression), expression));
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

    private static Variable overColumns(Variable variable, Expression written) {
        if (!usesColumn(variable)) {
            throw written.span().error("This term uses no column, so it would only repeat the intercept.");
        }
        return variable;
    }

    private static boolean usesColumn(Variable variable) {
        for (Variable argument : variable.arguments()) {
            if (usesColumn(argument)) {
                return true;
            }
        }
        return variable instanceof Variable.Named;
    }

    private Variable variable(Expression expression) {
        Variable variable;
        if (expression instanceof Expression.Name name) {
            if (!name.quoted() && name.value().equals(".")) {
                throw name.span().error("'.' does not stand for the other columns here. Name each one.");
            }
            variable = Variable.column(name.value());
        } else if (expression instanceof Expression.Numeral numeral) {
            variable = new Variable.Literal(numeral.value());
        } else if (expression instanceof Expression.Negation negation) {
            variable = new Variable.Negated(numeric(negation.operand()));
        } else if (expression instanceof Expression.Binary binary) {
            if (binary.operator() == Operator.COLON) {
                throw binary.span()
                        .error("':' joins terms, and has no meaning inside a function. For a product, write '*'.");
            }
            variable = new Variable.Arithmetic(binary.operator(), numeric(binary.left()), numeric(binary.right()));
        } else if (expression instanceof Expression.Text text) {
            throw text.span()
                    .error("Expected a column, but found text in quotes. Write a column's name bare or in"
                            + " backticks: `" + text.value() + "`.");
        } else {
            variable = function((Expression.Call) expression);
        }
        places.putIfAbsent(variable.toString(), expression.span());
        return variable;
    }

    private Variable numeric(Expression expression) {
        Variable variable = variable(expression);
        if (variable instanceof Variable.Factor
                || variable instanceof Variable.Cut
                || variable instanceof Variable.Quantiles) {
            throw expression.span().error("Expected a number here, but this gives groups.");
        }
        return variable;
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
            case "factor" -> factor(call);
            case "cut" -> cut(call);
            case "impute" -> variable(Arguments.only(call)).impute();
            case "log" -> numeric(Arguments.only(call)).log();
            case "sqrt" -> numeric(Arguments.only(call)).sqrt();
            case "center" -> numeric(Arguments.only(call)).center();
            case "scale" -> numeric(Arguments.only(call)).scale();
            default -> new Variable.Transformed(Variable.Transform.IDENTITY, numeric(Arguments.only(call)));
        };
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
