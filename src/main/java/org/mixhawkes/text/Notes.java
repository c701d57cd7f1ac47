package org.mixhawkes.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what the user should be told beside a result. A repeated message is kept once. */
public final class Notes {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Records how something was understood. */
    public synchronized void note(String message) {
        notes.add(message);
    }

    /** Records a reason to doubt the result, with what follows from it and what to do. */
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
