package org.mixhawkes.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a caller gave for each {@link Option}. A value that is a list stands for its members. */
public final class Options {
    private final Map<String, SortedMap<Integer, Object>> given = new HashMap<>();

    /** Unchecked until it is read. */
    public void put(String name, int position, Object value) {
        given.computeIfAbsent(name, unused -> new TreeMap<>()).put(position, value);
    }

    /** Checks the value at once, and puts it in place of any before it. */
    public Options set(Option<?> option, Object value) {
        Objects.requireNonNull(option.reader().apply(members(List.of(value))));
        given.put(option.name(), new TreeMap<>(Map.of(0, value)));
        return this;
    }

    /** Puts the value after those that the option has. */
    public Options add(Option<?> option, Object value) {
        put(
                option.name(),
                has(option) ? Objects.requireNonNull(given.get(option.name())).lastKey() + 1 : 0,
                value);
        return this;
    }

    /** A copy, in which what {@code others} give comes first. */
    public Options and(Options others) {
        Options both = new Options();
        List.of(this, others)
                .forEach(each -> each.given.forEach((name, values) -> both.given.put(name, new TreeMap<>(values))));
        return both;
    }

    /** A copy, with one option {@link #set}. */
    public Options with(Option<?> option, Object value) {
        return and(new Options().set(option, value));
    }

    /** A copy, with nothing given for one option. */
    public Options without(Option<?> option) {
        Options rest = and(new Options());
        rest.given.remove(option.name());
        return rest;
    }

    public boolean has(Option<?> option) {
        return given.containsKey(option.name());
    }

    /** What was given, and never the default. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(given.get(option.name()))
                .map(values -> option.reader().apply(members(List.copyOf(values.values()))));
    }

    /** What was given, or else the default. An option with neither is a fault in the call. */
    public <T> T get(Option<T> option) {
        return find(option)
                .or(option::fallback)
                .orElseThrow(() -> new InputException(option.name() + " must be given."));
    }

    private static List<Object> members(List<Object> values) {
        return values.stream()
                .<Object>flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
                .toList();
    }
}
