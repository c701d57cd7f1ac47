package org.mixhawkes.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mixhawkes.formula.Arguments;
import org.mixhawkes.formula.Constants;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.text.Words;

/**
 * What keeps a diary from showing every event.
 *
 * @param yesNo whether a cell says only that its bin had an event: {@code any(...)}
 * @param top the count that stands for itself or more
 * @param words what the words among the counts stand for
 * @param reported the probability that an event is written down
 * @param reportedColumn the column that holds that probability, in place of the number
 */
public record Reporting(
        boolean yesNo,
        OptionalInt top,
        Map<String, Range> words,
        OptionalDouble reported,
        Optional<String> reportedColumn) {
    public static final Reporting FULL =
            new Reporting(false, OptionalInt.empty(), Map.of(), OptionalDouble.empty(), Optional.empty());

    private static final int HIGHEST_TOP = 1_000_000;

    public Reporting {
        words = Collections.unmodifiableMap(new TreeMap<>(words));
    }

    /** @param column checks the name of a column, and notes where it was written */
    static Reporting check(boolean yesNo, Arguments arguments, Function<Expression, String> column) {
        if (yesNo) {
            arguments.forbid("cannot go with any(...), whose top is 1. Use counts(...)", "top");
        }
        Optional<Expression> reported = arguments.optional("reported");
        Optional<Expression> named =
                reported.filter(value -> Constants.word(value).isPresent());
        return new Reporting(
                yesNo,
                arguments.optional("top").stream()
                        .mapToInt(value -> Constants.whole(value, "'top'", 1, HIGHEST_TOP))
                        .findFirst(),
                arguments.optional("words").map(Reporting::words).orElse(Map.of()),
                reported.filter(unused -> named.isEmpty()).stream()
                        .mapToDouble(Reporting::probability)
                        .findFirst(),
                named.map(column));
    }

    private static double probability(Expression value) {
        double chance = Constants.finite(value, "'reported'");
        if (chance <= 0 || chance > 1) {
            throw value.span()
                    .error(
                            "'reported' is the probability that an event is written down, so it must be above 0 and at most 1, but is "
                                    + Words.number(chance) + ". For half of the events, write 0.5.");
        }
        return chance;
    }

    private static Map<String, Range> words(Expression list) {
        String form = "Expected the form words = c(no = 0, many = \"4+\", `a few` = \"2-4\").";
        if (!(list instanceof Expression.Call call && call.function().value().equals("c"))) {
            throw list.span().error(form);
        }
        Map<String, Range> words = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (Expression.Argument argument : call.arguments()) {
            Expression value = argument.value();
            Expression.Name word =
                    argument.name().orElseThrow(() -> value.span().error("This value has no word. " + form));
            if (!seen.add(word.value().toLowerCase(Locale.ROOT))) {
                throw word.span().error("'" + word.value() + "' is given twice. Capitals make no difference.");
            }
            words.put(
                    word.value(),
                    Range.parse(Constants.word(value)
                                    .orElseGet(() -> value.span().text()))
                            .orElseThrow(
                                    () -> value.span().error("This is not a count or a range of counts. " + form)));
        }
        return words;
    }

    /** The count that stands for itself or more, which is 1 in a yes/no diary. */
    public OptionalInt highest() {
        return yesNo ? OptionalInt.of(1) : top;
    }

    /** The arguments of the {@code observed} statement, each after a comma. */
    @Override
    public String toString() {
        String meanings = words.entrySet().stream()
                .map(word -> Deparse.name(word.getKey()) + " = "
                        + (word.getValue().fewest() == word.getValue().most()
                                ? word.getValue()
                                : Deparse.string(word.getValue().toString())))
                .collect(Collectors.joining(", "));
        return (top.isPresent() ? ", top = " + top.getAsInt() : "")
                + (words.isEmpty() ? "" : ", words = c(" + meanings + ")")
                + (reported.isPresent() ? ", reported = " + Words.number(reported.getAsDouble()) : "")
                + reportedColumn
                        .map(column -> ", reported = " + Deparse.name(column))
                        .orElse("");
    }

    /**
     * A count that may be known only in part, such as {@code 3+} or {@code 2-3}.
     *
     * @param most {@link Integer#MAX_VALUE} if there is no upper end
     */
    public record Range(int fewest, int most) {
        private static final Pattern SPELLING = Pattern.compile(
                "(?<sign>[<>]=?|[≤≥])? ?(?<number>\\d{1,7})(\\.0*)? ?((?<open>\\+|or more)|(-|–|to) ?(?<upper>\\d{1,7}))?");

        public static Range exactly(int count) {
            return new Range(count, count);
        }

        public static Range atLeast(int count) {
            return new Range(count, Integer.MAX_VALUE);
        }

        /** Empty unless the text is a whole number, or a range that holds one. */
        public static Optional<Range> parse(String text) {
            Matcher parts = SPELLING.matcher(text.strip().toLowerCase(Locale.ROOT));
            if (!parts.matches()) {
                return Optional.empty();
            }
            int number = Integer.parseInt(parts.group("number"));
            Range bare = parts.group("open") != null
                    ? atLeast(number)
                    : new Range(number, parts.group("upper") == null ? number : Integer.parseInt(parts.group("upper")));
            Range range = switch (Objects.requireNonNullElse(parts.group("sign"), "")) {
                case "" -> bare;
                case ">" -> atLeast(number + 1);
                case ">=", "≥" -> atLeast(number);
                case "<" -> new Range(0, number - 1);
                default -> new Range(0, number);
            };
            boolean muddled = parts.group("sign") != null && !bare.equals(exactly(number));
            return muddled || range.most < range.fewest ? Optional.empty() : Optional.of(range);
        }

        @Override
        public String toString() {
            return fewest + (most == fewest ? "" : most == Integer.MAX_VALUE ? "+" : "-" + most);
        }
    }
}
