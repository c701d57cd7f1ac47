package org.mixhawkes.formula;

import java.util.List;
import java.util.Optional;
import org.mixhawkes.text.Words;

/** Reads a call and its constants by the model language's rules, for study files. This is not part of the public API. */
public final class CallReader {
    private final Arguments arguments;

    /**
     * Matches the arguments, by name and then by position.
     *
     * @param usage an example of the call, for errors
     */
    public CallReader(Expression.Call call, String usage, String... parameters) {
        arguments = new Arguments(call, List.of(parameters), parameters.length, usage);
    }

    /** The expression as a call of one of these functions. */
    public static Expression.Call call(Expression expression, String what, String... functions) {
        return Arguments.call(expression, what, List.of(functions));
    }

    public static double finite(Expression expression, String what) {
        return Constants.finite(expression, what);
    }

    public static double positive(Expression expression, String what) {
        return Constants.positive(expression, what);
    }

    public static int whole(Expression expression, String what, int least, int most) {
        return Constants.whole(expression, what, least, most);
    }

    /** A bare or quoted word. */
    public static Optional<String> word(Expression expression) {
        return Constants.word(expression);
    }

    public Optional<Expression> optional(String parameter) {
        return arguments.optional(parameter);
    }

    public Expression required(String parameter) {
        return arguments.required(parameter);
    }

    public double finite(String parameter) {
        return finite(required(parameter), quoted(parameter));
    }

    public double positive(String parameter) {
        return positive(required(parameter), quoted(parameter));
    }

    public Optional<Double> optionalPositive(String parameter) {
        return optional(parameter).map(value -> positive(value, quoted(parameter)));
    }

    public Optional<Integer> optionalWhole(String parameter, int least, int most) {
        return optional(parameter).map(value -> whole(value, quoted(parameter), least, most));
    }

    /** A number between 0 and 1, ends excluded. */
    public double share(String parameter) {
        double value = finite(parameter);
        if (value <= 0 || value >= 1) {
            throw required(parameter)
                    .span()
                    .error(quoted(parameter) + " must lie between 0 and 1, but is " + Words.number(value) + ".");
        }
        return value;
    }

    private static String quoted(String parameter) {
        return "'" + parameter + "'";
    }
}
