package org.mixhawkes.text;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The one declaration of an option, which every front end reads.
 *
 * @param name as in R and Python; the command line has dashes for the underscores
 * @param label what the command line's help calls the value
 * @param type of each value as it is given
 * @param reader checks the values that were given, and makes of them what the engine uses
 */
public record Option<T>(
        String name,
        String label,
        String help,
        Class<?> type,
        Form form,
        Function<List<Object>, T> reader,
        Optional<T> fallback) {
    /** How the command line takes it. */
    public enum Form {
        ONE,
        REPEATED,
        COMMAS,
        PAIRS,
        ARGUMENT,
        OPTIONAL_ARGUMENT,
        ARGUMENTS
    }

    /** One value. Text is parsed if the type is Integer, Long, Double, Boolean or Path. */
    public static <T> Option<T> of(Class<T> type, String name, String label, String help) {
        return list(type, name, label, help).as(Form.ONE).map(values -> {
            if (values.size() != 1) {
                throw new InputException(name + " must be one value, but " + values.size() + " were given.");
            }
            return values.get(0);
        });
    }

    /** One value that is not for the command line. */
    public static <T> Option<T> unlisted(Class<T> type, String name) {
        return of(type, name, "", "");
    }

    public static <T> Option<List<T>> list(Class<T> type, String name, String label, String help) {
        Function<List<Object>, List<T>> reader = values ->
                values.stream().map(value -> converted(value, type, name)).toList();
        return new Option<>(name, label, help, type, Form.COMMAS, reader, Optional.of(List.of()));
    }

    /** Off unless given. One that is made {@code orElse(true)} is {@code --no-name} on the command line. */
    public static Option<Boolean> flag(String name, String help) {
        return of(Boolean.class, name, "", help).orElse(false);
    }

    public static Option<String> text(String name, String label, String help) {
        return of(String.class, name, label, help);
    }

    /** One of an enum's constants, by its name in any case. The first is the default. */
    public static <E extends Enum<E>> Option<E> choice(String name, E[] constants, String help) {
        List<String> words = Stream.of(constants)
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        Function<String, E> finder = word -> {
            int found = words.indexOf(word.toLowerCase(Locale.ROOT));
            if (found < 0) {
                throw new InputException(
                        "There is no " + name + " '" + word + "'. Choose " + Words.choice(words) + ".");
            }
            return constants[found];
        };
        return text(name, "NAME", help).map(finder).orElse(constants[0]);
    }

    /** A count within limits. */
    public static Option<Integer> count(String name, int least, int most, String help) {
        return of(Integer.class, name, "N", help).check(count -> requireWithin(name, count, least, most));
    }

    /** Values by name, which are given as maps or as texts {@code name=value}. */
    public static Option<Map<String, String>> pairs(String name, String label, String help) {
        return list(Object.class, name, label, help)
                .as(Form.PAIRS)
                .map(values -> paired(name, values))
                .orElse(Map.of());
    }

    public Option<T> orElse(T value) {
        return new Option<>(name, label, help, type, form, reader, Optional.of(value));
    }

    /** The default is dropped, so give it afterwards. */
    public <U> Option<U> map(Function<T, U> then) {
        return new Option<>(name, label, help, type, form, reader.andThen(then), Optional.empty());
    }

    /** {@code rule} throws an {@link InputException} at a bad value. */
    public Option<T> check(Consumer<T> rule) {
        return new Option<>(
                name,
                label,
                help,
                type,
                form,
                reader.andThen(value -> {
                    rule.accept(value);
                    return value;
                }),
                fallback);
    }

    public Option<T> as(Form other) {
        return new Option<>(name, label, help, type, other, reader, fallback);
    }

    /** The same option, as one command describes it. */
    public Option<T> withHelp(String words) {
        return new Option<>(name, label, words, type, form, reader, fallback);
    }

    public static void requireWithin(String what, int value, int least, int most) {
        if (value < least || value > most) {
            String rule = value < least ? "at least " + least : "at most " + most;
            throw new InputException(what + " must be " + rule + ", but is " + value + ".");
        }
    }

    public static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException fault) {
            throw new InputException(
                    "Java cannot use the path " + text + ": " + fault.getReason()
                            + ". If it has an accent, start again in a UTF-8 locale.",
                    fault);
        }
    }

    private static <T> T converted(Object value, Class<T> type, String name) {
        if (type.isInstance(value)) {
            return type.cast(value);
        }
        String text = value.toString();
        String rule = "true or false";
        try {
            if (type == Integer.class) {
                rule = "a whole number of at most " + Integer.MAX_VALUE;
                return type.cast(new BigDecimal(text).intValueExact());
            } else if (type == Long.class) {
                rule = "a whole number of at most 18 digits";
                return type.cast(new BigDecimal(text).longValueExact());
            } else if (type == Double.class) {
                rule = "a number";
                return type.cast(new BigDecimal(text).doubleValue());
            } else if (type != Boolean.class) {
                return type.cast(type == Path.class ? path(text) : text);
            } else if (text.matches("(?i)true|false")) {
                return type.cast(Boolean.valueOf(text));
            }
            throw new NumberFormatException(text);
        } catch (NumberFormatException | ArithmeticException fault) {
            throw new InputException(name + " must be " + rule + ", but is " + text + ".", fault);
        }
    }

    private static Map<String, String> paired(String name, List<Object> values) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (Object value : values) {
            if (value instanceof Map<?, ?> map) {
                map.forEach((key, text) -> pairs.put(key.toString(), text.toString()));
                continue;
            }
            String[] sides = value.toString().split("=", 2);
            if (sides.length < 2 || pairs.put(sides[0], sides[1]) != null) {
                throw new InputException(
                        name + " must give one value for each column that it names, but holds " + value + ".");
            }
        }
        return pairs;
    }
}
