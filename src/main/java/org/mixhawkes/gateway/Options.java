package org.mixhawkes.gateway;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.text.InputException;

/** A job's options, which cross as lists of text and are named as the arguments in R and Python are. */
final class Options {
    private final Map<String, SortedMap<Integer, String>> values = new HashMap<>();

    void put(String name, int position, String value) {
        values.computeIfAbsent(name, unused -> new TreeMap<>()).put(position, value);
    }

    List<String> texts(String name) {
        return List.copyOf(values.getOrDefault(name, new TreeMap<>()).values());
    }

    Optional<String> text(String name) {
        List<String> given = texts(name);
        if (given.size() > 1) {
            throw new InputException(name + " must be one value, but " + given.size() + " were given.");
        }
        return given.stream().findFirst();
    }

    Optional<Integer> integer(String name) {
        return parsed(
                name, "a whole number of at most " + Integer.MAX_VALUE, text -> new BigDecimal(text).intValueExact());
    }

    Optional<Long> longInteger(String name) {
        return parsed(name, "a whole number of at most 18 digits", text -> new BigDecimal(text).longValueExact());
    }

    Optional<Double> number(String name) {
        return parsed(name, "a number", text -> new BigDecimal(text).doubleValue());
    }

    boolean isSet(String name) {
        return parsed(name, "true or false", Options::logical).orElse(false);
    }

    Optional<Path> path(String name) {
        return text(name).map(Options::toPath);
    }

    /** From {@code level} and {@code interval}. */
    Interval interval() {
        return new Interval(
                number("level").orElse(Interval.DEFAULT.level()),
                text("interval").map(Interval.Kind::named).orElse(Interval.DEFAULT.kind()));
    }

    static InputException missing(String name) {
        return new InputException(name + " must be given.");
    }

    static Path toPath(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException fault) {
            throw new InputException(
                    "Java cannot use the path " + text + ": " + fault.getReason()
                            + ". If it has an accent, start again in a UTF-8 locale.",
                    fault);
        }
    }

    private <T> Optional<T> parsed(String name, String rule, Function<String, T> parser) {
        return text(name).map(text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException | ArithmeticException fault) {
                throw new InputException(name + " must be " + rule + ", but is " + text + ".", fault);
            }
        });
    }

    private static boolean logical(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException(text);
        }
        return Boolean.parseBoolean(text);
    }
}
