package org.mixhawkes.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Reads the arguments that need no data: numbers, with arithmetic such as {@code 1/24}, and words. */
public final class Constants {
    private static final int MOST_NUMBERS = 500;

    private Constants() {}

    public static double finite(Expression expression, String what) {
        double value = number(expression, what);
        if (!Double.isFinite(value)) {
            throw expression.span().error(what + " must be a finite number, but is " + Words.number(value) + ".");
        }
        return value;
    }

    public static double positive(Expression expression, String what) {
        double value = finite(expression, what);
        if (value <= 0) {
            throw expression.span().error(what + " must be positive, but is " + Words.number(value) + ".");
        }
        return value;
    }

    public static int whole(Expression expression, String what, int least, int most) {
        double value = finite(expression, what);
        if (value != Math.rint(value) || value < least || value > most) {
            throw expression
                    .span()
                    .error(what + " must be a whole number from " + least + " to " + most + ", but is "
                            + Words.number(value) + ".");
        }
        return (int) value;
    }

    /** {@code c(1, 2)}, or one number. */
    public static List<Double> increasing(Expression expression, String what) {
        List<Expression> elements = expression instanceof Expression.Call call
                        && call.function().value().equals("c")
                ? call.arguments().stream().map(Expression.Argument::value).toList()
                : List.of(expression);
        if (elements.isEmpty() || elements.size() > MOST_NUMBERS) {
            throw expression.span().error(what + " must have from 1 to " + MOST_NUMBERS + " numbers.");
        }
        List<Double> values = new ArrayList<>();
        for (Expression element : elements) {
            double value = number(element, "Each of " + what);
            if (Double.isNaN(value) || (!values.isEmpty() && value <= values.get(values.size() - 1))) {
                throw element.span()
                        .error(what + " must be numbers that increase, but " + Words.number(value)
                                + " is not above the one before.");
            }
            values.add(value);
        }
        return values;
    }

    /** A bare or quoted word. */
    public static Optional<String> word(Expression expression) {
        if (expression instanceof Expression.Name name) {
            return Optional.of(name.value());
        }
        return expression instanceof Expression.Text text ? Optional.of(text.value()) : Optional.empty();
    }

    public static String oneOf(Expression expression, String what, List<String> words) {
        String word = word(expression).orElseGet(() -> expression.span().text());
        if (!words.contains(word)) {
            throw expression
                    .span()
                    .error("Expected " + Words.choice(words) + " as " + what + ", but found '" + word + "'."
                            + Spelling.suggestion(word, words));
        }
        return word;
    }

    private static double number(Expression expression, String what) {
        // Adding 0 turns -0 into 0, which prints and compares as the same number.
        return evaluate(expression, what) + 0.0;
    }

    private static double evaluate(Expression expression, String what) {
        if (expression instanceof Expression.Numeral numeral) {
            return numeral.value();
        } else if (expression instanceof Expression.Name name
                && !name.quoted()
                && name.value().equals("Inf")) {
            return Double.POSITIVE_INFINITY;
        } else if (expression instanceof Expression.Negation negation) {
            return -evaluate(negation.operand(), what);
        } else if (expression instanceof Expression.Binary binary
                && binary.operator() != Operator.COLON
                && !binary.operator().isLogical()) {
            return binary.operator().apply(evaluate(binary.left(), what), evaluate(binary.right(), what));
        } else if (expression instanceof Expression.Call call
                && List.of("log", "exp", "sqrt").contains(call.function().value())) {
            double argument = evaluate(Arguments.only(call), what);
            return switch (call.function().value()) {
                case "log" -> StrictMath.log(argument);
                case "exp" -> StrictMath.exp(argument);
                default -> Math.sqrt(argument);
            };
        }
        throw expression
                .span()
                .error(what + " must be a number, but is '" + expression.span().text() + "'.");
    }
}
