package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.sheet.Ordering;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/**
 * The operations that work on each row by itself, with R's rules for missing values. A subclass supplies the columns, and
 * whatever is learned from all the rows.
 */
abstract class Calculator {
    private final Model model;
    private final int size;
    private final Notes notes;
    private final Map<Variable, Values> computed = new HashMap<>();

    /** The rows whose result matters. Elsewhere, as in the branch of an {@code ifelse} not taken, undefined is only missing. */
    private Optional<IntPredicate> needed = Optional.empty();

    Calculator(Model model, int size, Notes notes) {
        this.notes = notes;
        this.model = model;
        this.size = size;
    }

    final int size() {
        return size;
    }

    /** A column, or a function that is not worked out row by row. */
    abstract Values supply(Variable variable);

    /** The rows at fault, such as "2 subjects: a and b". */
    abstract String whose(IntPredicate rows);

    final Values evaluate(Variable variable) {
        Values values = computed.get(variable);
        if (values == null) {
            values = compute(variable);
            if (needed.isEmpty()) {
                computed.put(variable, values);
            }
        }
        return values;
    }

    final Values evaluateFor(IntPredicate rows, Variable variable) {
        Optional<IntPredicate> outer = needed;
        needed = Optional.of(outer.map(rows::and).orElse(rows));
        try {
            return evaluate(variable);
        } finally {
            needed = outer;
        }
    }

    /** The numbers of a variable, which may be missing. */
    final double[] numbers(Variable variable) {
        return numbers(variable, evaluate(variable));
    }

    private double[] numbers(Variable variable, Values values) {
        if (values.kind() == Values.Kind.FACTOR) {
            throw model.errorAt(
                    variable,
                    "Expected numbers here, but " + variable + " has the levels " + Words.list(values.levels()) + ".");
        } else if (values.kind() == Values.Kind.DATE) {
            throw model.errorAt(
                    variable,
                    variable + " holds dates, which can only be compared, as in " + variable + " >= \"2024-03-01\".");
        }
        return values.values();
    }

    private Values compute(Variable variable) {
        if (variable instanceof Variable.Literal literal) {
            return Values.numbers(each(row -> literal.value()));
        } else if (variable instanceof Variable.Truth truth) {
            return Values.logicals(each(row -> truth.value() ? 1 : 0));
        } else if (variable instanceof Variable.Text text) {
            return new Values(Values.Kind.FACTOR, new double[size], List.of(text.value()));
        } else if (variable instanceof Variable.Bracketed bracketed) {
            return evaluate(bracketed.argument());
        } else if (variable instanceof Variable.Negated negated) {
            return map(negated, value -> -value);
        } else if (variable instanceof Variable.Not not) {
            double[] values = numbers(not.argument());
            return Values.logicals(each(row -> Operator.EQUAL.apply(values[row], 0)));
        } else if (variable instanceof Variable.Arithmetic arithmetic) {
            return arithmetic(arithmetic);
        } else if (variable instanceof Variable.Logical logical) {
            return logical(logical);
        } else if (variable instanceof Variable.Among among) {
            return among(among);
        } else if (variable instanceof Variable.Choice choice) {
            return choice(choice);
        } else if (variable instanceof Variable.Extreme extreme) {
            return extreme(extreme);
        }
        return variable instanceof Variable.Transformed call ? transform(call) : supply(variable);
    }

    private Values transform(Variable.Transformed call) {
        return switch (call.transform()) {
            // I(x) of a logical column is a number, as it has always been.
            case IDENTITY ->
                call.argument() instanceof Variable.Named
                                || (call.argument() instanceof Variable.Transformed inner
                                        && inner.transform() != Variable.Transform.IS_NA)
                        ? map(call, value -> value)
                        : evaluate(call.argument());
            case LOG -> map(call, StrictMath::log);
            case LOG2 -> map(call, Calculator::log2);
            case LOG10 -> map(call, StrictMath::log10);
            case LOG1P -> map(call, StrictMath::log1p);
            case EXP -> map(call, StrictMath::exp);
            case SQRT -> map(call, Math::sqrt);
            case ABS -> map(call, Math::abs);
            case IS_NA -> {
                double[] values = evaluate(call.argument()).values();
                yield Values.logicals(each(row -> Double.isNaN(values[row]) ? 1 : 0));
            }
            case CENTER, SCALE, IMPUTE -> supply(call);
        };
    }

    /** Exact at powers of two, where a comparison would notice. */
    private static double log2(double value) {
        int exponent = Math.getExponent(value);
        return exponent + StrictMath.log(Math.scalb(value, -exponent)) / StrictMath.log(2);
    }

    final Values map(Variable.Unary call, DoubleUnaryOperator function) {
        double[] argument = numbers(call.argument());
        return defined(call, each(row -> function.applyAsDouble(argument[row])), argument, argument);
    }

    private Values arithmetic(Variable.Arithmetic call) {
        double[] left = numbers(call.left());
        double[] right = numbers(call.right());
        return defined(
                call,
                each(k -> Double.isNaN(left[k] + right[k])
                        ? Double.NaN
                        : call.operator().apply(left[k], right[k])),
                left,
                right);
    }

    /** Refuses a result that is not finite, unless an argument was missing. */
    private Values defined(Variable call, double[] result, double[] left, double[] right) {
        IntPredicate undefined = k -> (Double.isNaN(result[k]) || Math.abs(result[k]) > Limits.MAGNITUDE)
                && !Double.isNaN(left[k])
                && !Double.isNaN(right[k]);
        IntPredicate faulty = needed.map(undefined::and).orElse(undefined);
        IntStream.range(0, size).filter(faulty).findFirst().ifPresent(first -> {
            throw model.errorAt(
                    call,
                    call + " is undefined or too large for " + whose(faulty) + ". For the first, "
                            + call.arguments().get(0) + " is " + Words.number(left[first])
                            + ". Correct the value or change the term; on an untracked row, the cell may be left empty.");
        });
        return Values.numbers(each(k -> undefined.test(k) ? Double.NaN : result[k] + 0.0));
    }

    private Values logical(Variable.Logical call) {
        Operator operator = call.operator();
        if (operator != Operator.AND && operator != Operator.OR) {
            return Values.logicals(compare(call, operator, call.left(), call.right()));
        }
        double[] left = numbers(call.left());
        double[] right = numbers(
                call.right(), evaluateFor(row -> Double.isNaN(operator.apply(left[row], Double.NaN)), call.right()));
        return Values.logicals(each(row -> operator.apply(left[row], right[row])));
    }

    private double[] compare(Variable call, Operator operator, Variable left, Variable right) {
        ComparedSides comparison =
                new ComparedSides(left, evaluate(left), right, evaluate(right), fault -> model.errorAt(call, fault));
        comparison.absentText().ifPresent(notes::warn);
        return comparison.apply(operator);
    }

    /** As in R, a missing value is not among the constants. */
    Values among(Variable.Among call) {
        double[] found = new double[size];
        for (Variable constant : call.constants()) {
            double[] equal = compare(call, Operator.EQUAL, call.argument(), constant);
            Arrays.setAll(found, row -> equal[row] == 1 ? 1 : found[row]);
        }
        return Values.logicals(found);
    }

    Values choice(Variable.Choice call) {
        double[] test = numbers(call.test());
        Values yes = evaluateFor(row -> Math.abs(test[row]) > 0, call.yes());
        Values no = evaluateFor(row -> test[row] == 0, call.no());
        Set<Values.Kind> kinds = EnumSet.noneOf(Values.Kind.class);
        if (!isNa(call.yes())) {
            kinds.add(yes.kind());
        }
        if (!isNa(call.no())) {
            kinds.add(no.kind());
        }
        boolean text = kinds.contains(Values.Kind.FACTOR);
        if (text && kinds.size() > 1) {
            throw model.errorAt(call, "One branch of this ifelse() is text and the other is not. Make both the same.");
        }
        List<String> levels = text
                ? Ordering.levels(Stream.concat(yes.levels().stream(), no.levels().stream())
                        .distinct()
                        .toList())
                : List.of();
        double[] first = text ? yes.codesAmong(levels) : numbers(call.yes(), yes);
        double[] second = text ? no.codesAmong(levels) : numbers(call.no(), no);
        double[] chosen = each(row -> Double.isNaN(test[row]) ? Double.NaN : test[row] != 0 ? first[row] : second[row]);
        return text
                ? new Values(Values.Kind.FACTOR, chosen, levels)
                : kinds.contains(Values.Kind.NUMBER) ? Values.numbers(chosen) : Values.logicals(chosen);
    }

    private static boolean isNa(Variable variable) {
        return variable instanceof Variable.Literal literal && Double.isNaN(literal.value());
    }

    private Values extreme(Variable.Extreme call) {
        double[] result = numbers(call.arguments().get(0)).clone();
        for (Variable argument : call.arguments()) {
            double[] next = numbers(argument);
            Arrays.setAll(
                    result,
                    row -> call.largest() ? Math.max(result[row], next[row]) : Math.min(result[row], next[row]));
        }
        return Values.numbers(result);
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return values;
    }
}
