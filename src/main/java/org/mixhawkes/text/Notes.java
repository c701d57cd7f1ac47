package org.mixhawkes.text;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what the user should be told beside a result. A repeated message is kept once. */
public final class Notes {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Caller caller;

    /** For the command line. */
    public Notes() {
        this(Caller.COMMAND_LINE);
    }

    /** Each message is put into the caller's spelling as it arrives. */
    public Notes(Caller caller) {
        this.caller = caller;
    }

    public Caller caller() {
        return caller;
    }

    /** Records how something was understood. */
    public synchronized void note(String message) {
        notes.add(caller.spell(message));
    }

    /** Records a reason to doubt the result, with what follows from it and what to do. */
    public synchronized void warn(String message) {
        warnings.add(caller.spell(message));
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
