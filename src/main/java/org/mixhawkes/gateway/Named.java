package org.mixhawkes.gateway;

import java.util.LinkedHashMap;
import java.util.Map;

/** Results by name, in the order in which they were made. */
final class Named<T> {
    private final Map<String, T> values = new LinkedHashMap<>();

    synchronized void put(String name, T value) {
        values.put(name, value);
    }

    synchronized T get(String name) {
        T value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException("No result is named " + name + "; there are " + values.keySet());
        }
        return value;
    }

    synchronized String[] names() {
        return values.keySet().toArray(String[]::new);
    }

    synchronized void clear() {
        values.clear();
    }
}
