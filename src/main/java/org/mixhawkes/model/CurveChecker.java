package org.mixhawkes.model;

import java.util.List;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;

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
        Arguments arguments = new Arguments(call, List.of("x", "df", "knots", "Boundary.knots"), 2, "ns(x, df = 3)");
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
            throw arguments.required("Boundary.knots").span().error("Expected two boundary knots, as in c(18, 65).");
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
