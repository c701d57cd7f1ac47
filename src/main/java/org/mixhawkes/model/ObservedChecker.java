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
import org.mixhawkes.formula.DateConstants;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.text.Span;

/** Checks the right side of {@code observed ~}. */
final class ObservedChecker {
    private final Map<String, Span> places;

    ObservedChecker(Map<String, Span> places) {
        this.places = places;
    }

    Observed check(Expression expression) {
        Expression.Call call =
                Arguments.call(expression, "a form of data", List.of("counts", "any", "times", "intervals"));
        Arguments arguments;
        Layout layout;
        switch (call.function().value()) {
            case "counts", "any" -> {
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
                        "repeated",
                        "top",
                        "words");
                layout = counts(arguments);
            }
            case "times" -> {
                arguments = arguments(
                        call,
                        "times(t, end = e, subject = s), where e is the end of follow-up, as a column, a number or a date;"
                                + " or times(t, status = d, subject = s), where a row with status 0 is the end",
                        "t",
                        "end",
                        "status",
                        "clock",
                        "resolution");
                layout = times(arguments);
            }
            default -> {
                arguments = arguments(
                        call,
                        "intervals(status, start = a, stop = b, subject = s); for one time in each row, times(t, status = d, subject = s)",
                        "status",
                        "start",
                        "stop",
                        "resolution");
                layout = new Layout.Intervals(
                        column(arguments.required("status")),
                        column(arguments.required("start")),
                        column(arguments.required("stop")),
                        resolution(arguments));
            }
        }
        Optional<Expression> origin = arguments.optional("origin");
        Optional<Moment> commonOrigin = origin.flatMap(ObservedChecker::commonOrigin);
        return new Observed(
                layout,
                arguments.optional("subject").map(this::column),
                origin.filter(unused -> commonOrigin.isEmpty()).map(this::column),
                arguments.optional("unit").map(ObservedChecker::unit),
                commonOrigin,
                arguments.optional("where").map(new VariableChecker(places)::condition),
                Reporting.check(call.function().value().equals("any"), arguments, this::column));
    }

    private static Optional<Moment> commonOrigin(Expression value) {
        return DateConstants.read(value)
                .map(found -> new Moment(found.toString()))
                .or(() -> Constants.word(value).isPresent()
                        ? Optional.empty()
                        : Optional.of(Moment.of(Constants.finite(value, "'origin'"))));
    }

    private Layout times(Arguments arguments) {
        Expression time = arguments.required("t");
        if (time instanceof Expression.Binary sum
                && sum.operator() == Operator.PLUS
                && sum.left() instanceof Expression.Name date
                && sum.right() instanceof Expression.Name clock) {
            throw time.span()
                    .error("For a date and a time of day in two columns, write " + Deparse.name(date.value())
                            + ", clock = " + Deparse.name(clock.value()) + " in place of this sum.");
        }
        Optional<End> status = arguments.optional("status").map(value -> End.status(column(value)));
        if (status.isPresent()) {
            arguments.forbid(
                    "cannot go with 'status', whose rows with a 0 end follow-up. Remove one of the two", "end");
        }
        return new Layout.Times(
                column(time),
                status.orElseGet(() -> end(arguments.required("end"))),
                resolution(arguments),
                arguments.optional("clock").map(this::column));
    }

    private static OptionalDouble resolution(Arguments arguments) {
        return arguments
                .optional("resolution")
                .map(value -> OptionalDouble.of(Constants.positive(value, "'resolution'")))
                .orElse(OptionalDouble.empty());
    }

    private Optional<Layout.Wide> wide(Expression counts) {
        return counts instanceof Expression.Binary range && range.operator() == Operator.COLON
                ? Optional.of(new Layout.Wide(heading(range.left()), heading(range.right())))
                : DateConstants.range(counts)
                        .map(ends -> new Layout.Wide(
                                ends.get(0).toString(), ends.get(1).toString()));
    }

    private String heading(Expression name) {
        return name instanceof Expression.Numeral number ? number.span().text() : column(name);
    }

    private static double width(Arguments arguments) {
        return arguments
                .optional("width")
                .map(value -> Constants.positive(value, "'width'"))
                .orElse(1.0);
    }

    private static Arguments arguments(Expression.Call call, String usage, String... own) {
        return new Arguments(
                call,
                Stream.concat(Stream.of(own), Stream.of("subject", "origin", "unit", "where", "reported"))
                        .toList(),
                1,
                usage);
    }

    private Layout counts(Arguments arguments) {
        boolean summed = is(arguments, "repeated", "sum", "error");
        Optional<Layout.Wide> wide = wide(arguments.required("n"));
        if (wide.isPresent()) {
            arguments.forbid(
                    "cannot go with a range of columns, whose names give the bins and whose empty cells are untracked",
                    "time",
                    "start",
                    "stop",
                    "unlisted",
                    "end");
            return Layout.Counts.of(wide.get(), width(arguments), summed);
        }
        String count = column(arguments.required("n"));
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
        return new Layout.Counts(count, column(arguments.required("time")), width(arguments), zeroUntil, summed);
    }

    private static boolean is(Arguments arguments, String option, String chosen, String byDefault) {
        return arguments
                .optional(option)
                .map(value -> Constants.oneOf(value, "'" + option + "'", List.of(chosen, byDefault))
                        .equals(chosen))
                .orElse(false);
    }

    private End end(Expression expression) {
        Optional<Moment> date = DateConstants.read(expression).map(found -> new Moment(found.toString()));
        if (date.isPresent()) {
            return End.at(date.get());
        }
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
