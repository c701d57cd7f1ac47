package org.mixhawkes.text;

/** A fault in the call, the model or the data. Its message names the place, the cause and the cure. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
