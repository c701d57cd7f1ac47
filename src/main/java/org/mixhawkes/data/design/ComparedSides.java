package org.mixhawkes.data.design;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Variable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Brings the two sides of a comparison to one scale. Text in quotes is read as the kind of thing that it is compared with. */
record ComparedSides(
        Variable left, Values leftValues, Variable right, Values rightValues, Function<String, InputException> fault) {
    private static final List<String> FLAGS = List.of("false", "true", "f", "t", "no", "yes");

    double[] apply(Operator operator) {
        double[] first;
        double[] second;
        if (left instanceof Variable.Text text && rightValues.kind() != Values.Kind.FACTOR) {
            first = read(text, right, rightValues);
            second = rightValues.values();
        } else if (right instanceof Variable.Text text && leftValues.kind() != Values.Kind.FACTOR) {
            first = leftValues.values();
            second = read(text, left, leftValues);
        } else if (leftValues.kind() == Values.Kind.FACTOR || rightValues.kind() == Values.Kind.FACTOR) {
            if (operator != Operator.EQUAL && operator != Operator.UNEQUAL) {
                throw fault.apply((leftValues.kind() == Values.Kind.FACTOR ? left : right)
                        + " is text, which has no order. Use ==, != or %in%.");
            }
            Values one = leftValues.asText();
            Values other = rightValues.asText();
            List<String> levels = Stream.concat(one.levels().stream(), other.levels().stream())
                    .distinct()
                    .toList();
            first = one.codesAmong(levels);
            second = other.codesAmong(levels);
        } else if ((leftValues.kind() == Values.Kind.DATE) != (rightValues.kind() == Values.Kind.DATE)) {
            throw fault.apply("A date cannot be compared with a number. Put a date in quotes, as in \"2024-03-01\".");
        } else {
            first = leftValues.values();
            second = rightValues.values();
        }
        return IntStream.range(0, first.length)
                .mapToDouble(row -> operator.apply(first[row], second[row]))
                .toArray();
    }

    /** A warning, if one side is a text that the other never has. */
    Optional<String> absentText() {
        return absent(right, left, leftValues).or(() -> absent(left, right, rightValues));
    }

    private static Optional<String> absent(Variable constant, Variable variable, Values values) {
        return constant instanceof Variable.Text text
                        && values.kind() == Values.Kind.FACTOR
                        && !values.levels().contains(text.value())
                ? Optional.of(variable + " is never " + text + "." + Spelling.suggestion(text.value(), values.levels())
                        + " Its values are " + Words.list(values.levels()) + ".")
                : Optional.empty();
    }

    private double[] read(Variable.Text text, Variable other, Values like) {
        double value;
        if (like.kind() == Values.Kind.LOGICAL) {
            int found = FLAGS.indexOf(text.value().toLowerCase(Locale.ROOT));
            if (found < 0) {
                throw fault.apply(other + " is TRUE or FALSE, so it cannot be compared with " + text + ".");
            }
            value = found % 2;
        } else {
            boolean date = like.kind() == Values.Kind.DATE;
            try {
                value = date
                        ? (double) LocalDate.parse(text.value()).toEpochDay()
                        : new BigDecimal(text.value()).doubleValue();
            } catch (DateTimeParseException | NumberFormatException unreadable) {
                throw fault.apply(other + " holds " + (date ? "dates" : "numbers") + ", so it cannot be compared with "
                        + text + "." + (date ? " Write a date as \"2024-03-01\"." : ""));
            }
        }
        double[] values = new double[like.values().length];
        Arrays.fill(values, value);
        return values;
    }
}
