package org.mixhawkes.data;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * All that binding learns from data: levels, centres, cut points, imputed values and priors. Each fact is learned the
 * first time that it is asked for, so binding with a fit's encoding treats any data as the fit's own were treated. The
 * keys are part of the fit file's format.
 */
public record Encoding(SortedMap<String, List<Double>> numbers, SortedMap<String, List<String>> words) {
    public static Encoding blank() {
        return new Encoding(new TreeMap<>(), new TreeMap<>());
    }

    public Encoding copy() {
        return new Encoding(new TreeMap<>(numbers), new TreeMap<>(words));
    }

    public List<Double> numbers(String key, Supplier<List<Double>> learn) {
        return recall(numbers, key, learn);
    }

    public double number(String key, Supplier<Double> learn) {
        return numbers(key, () -> List.of(learn.get())).get(0);
    }

    public List<String> words(String key, Supplier<List<String>> learn) {
        return recall(words, key, learn);
    }

    public String word(String key, Supplier<String> learn) {
        return words(key, () -> List.of(learn.get())).get(0);
    }

    private static <T> List<T> recall(SortedMap<String, List<T>> facts, String key, Supplier<List<T>> learn) {
        List<T> fact = facts.get(key);
        if (fact == null) {
            fact = List.copyOf(learn.get());
            facts.put(key, fact);
        }
        return fact;
    }
}
