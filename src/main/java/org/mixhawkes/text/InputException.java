package org.mixhawkes.text;

import org.jspecify.annotations.Nullable;

/** A fault in the call, the model or the data. Its message names the place, the cause and the cure. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Marks mean nothing in another process, so they are not serialised. */
    private final transient @Nullable String marked;

    public InputException(String message) {
        super(Caller.COMMAND_LINE.spell(message));
        marked = message;
    }

    public InputException(String message, Throwable cause) {
        super(Caller.COMMAND_LINE.spell(message), cause);
        marked = message;
    }

    /** The message with its {@link Caller} marks, to be made part of another fault or of a note. Never to be shown. */
    public String marked() {
        return marked == null ? String.valueOf(getMessage()) : marked;
    }
}
