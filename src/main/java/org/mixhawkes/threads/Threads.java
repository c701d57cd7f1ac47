package org.mixhawkes.threads;

import java.util.concurrent.CancellationException;
import org.mixhawkes.text.Option;

/** What all work on threads shares. */
public final class Threads {
    public static final Option<Integer> OPTION = Option.count(
                    "threads", 1, Integer.MAX_VALUE, "Default: all processors.")
            .orElse(available());

    private Threads() {}

    /** The default number of threads. */
    public static int available() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Ends the work if its thread has been interrupted. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Cancelled.");
        }
    }
}
