package org.mixhawkes.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.text.Span;

/** Checks the right side of {@code observed ~}. */
final class ObservedChecker {
    private final Map<String, Span> places;

    ObservedChecker(Map<String, Span> places) {
        this.places = places;
    }

    Observed check(Expression expression) {
        Expression.Call call = Arguments.call(expression, "a form of data", List.of("counts", "times", "intervals"));
        Arguments arguments;
        Layout layout;
        switch (call.function().value()) {
            case "counts" -> {
                arguments = arguments(
                        call,
                        "counts(n, time = t, subject = s) or counts(n, start = a, stop = b, subject = s)",
                        "n",
                        "time",
                        "start",
                        "stop",
                        "width",
                        "unlisted",
                        "end",
                        "repeated");
                layout = counts(arguments);
            }
            case "times" -> {
                arguments = arguments(
                        call,
                        "times(t, end = e, subject = s), where e is the end of follow-up, as a column or a number",
                        "t",
                        "end",
                        "resolution");
                layout = new Layout.Times(
                        column(arguments.required("t")),
                        end(arguments.required("end")),
                        arguments
                                .optional("resolution")
                                .map(value -> OptionalDouble.of(Constants.positive(value, "'resolution'")))
                                .orElse(OptionalDouble.empty()));
            }
            default -> {
                arguments = arguments(
                        call, "intervals(status, start = a, stop = b, subject = s)", "status", "start", "stop");
                layout = new Layout.Intervals(
                        column(arguments.required("status")),
                        column(arguments.required("start")),
                        column(arguments.required("stop")));
            }
        }
        return new Observed(
                layout,
                arguments.optional("subject").map(this::column),
                arguments.optional("origin").map(this::column),
                arguments.optional("unit").map(ObservedChecker::unit));
    }

    private static Arguments arguments(Expression.Call call, String usage, String... own) {
        return new Arguments(
                call,
                Stream.concat(Stream.of(own), Stream.of("subject", "origin", "unit"))
                        .toList(),
                1,
                usage);
    }

    private Layout counts(Arguments arguments) {
        String count = column(arguments.required("n"));
        boolean summed = is(arguments, "repeated", "sum", "error");
        if (arguments.optional("start").isPresent()
                || arguments.optional("stop").isPresent()) {
            arguments.forbid("cannot go with 'start' and 'stop'", "time", "width", "unlisted", "end");
            return new Layout.Bins(
                    count, column(arguments.required("start")), column(arguments.required("stop")), summed);
        }
        Optional<End> zeroUntil = Optional.empty();
        if (is(arguments, "unlisted", "zero", "untracked")) {
            if (arguments.optional("end").isEmpty()) {
                throw arguments
                        .required("unlisted")
                        .span()
                        .error("unlisted = zero needs the last day of follow-up, since"
                                + " the zeros after the last event count too. Add end = COLUMN or end = NUMBER.");
            }
            zeroUntil = Optional.of(end(arguments.required("end")));
        } else {
            arguments.forbid("goes with unlisted = zero. Without that, follow-up ends at the last tracked row", "end");
        }
        double width = arguments
                .optional("width")
                .map(value -> Constants.positive(value, "'width'"))
                .orElse(1.0);
        return new Layout.Counts(count, column(arguments.required("time")), width, zeroUntil, summed);
    }

    private static boolean is(Arguments arguments, String option, String chosen, String byDefault) {
        return arguments
                .optional(option)
                .map(value -> Constants.oneOf(value, "'" + option + "'", List.of(chosen, byDefault))
                        .equals(chosen))
                .orElse(false);
    }

    private End end(Expression expression) {
        return Constants.word(expression).isPresent()
                ? End.column(column(expression))
                : End.at(Constants.positive(expression, "'end'"));
    }

    private static Unit unit(Expression expression) {
        List<String> words = Arrays.stream(Unit.values()).map(Unit::word).toList();
        String word = Constants.word(expression)
                .map(plural -> plural.replaceFirst("s$", ""))
                .filter(words::contains)
                .orElseGet(() -> Constants.oneOf(expression, "'unit'", words));
        return Unit.valueOf(word.toUpperCase(Locale.ROOT));
    }

    private String column(Expression expression) {
        String name = Constants.word(expression)
                .filter(word -> !word.isEmpty())
                .orElseThrow(() -> expression
                        .span()
                        .error("Expected a column's name, but found '"
                                + expression.span().text()
                                + "'. Put a name that has dashes or other signs in backticks."));
        places.putIfAbsent(Variable.column(name).toString(), expression.span());
        return name;
    }
}
