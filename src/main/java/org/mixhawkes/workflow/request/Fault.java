package org.mixhawkes.workflow.request;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CancellationException;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Version;

/** Why a command gave no result. Each front end has an exit status, an exception or a condition for each kind. */
public record Fault(Kind kind, String message) {
    public enum Kind {
        INPUT,
        MEMORY,
        CANCELLED,
        BUG
    }

    /** {@code heapSetting} is how this front end's users raise the heap, such as {@code JAVA_OPTS=-Xmx8g}. */
    public static Fault of(Throwable thrown, String heapSetting) {
        if (thrown instanceof InputException) {
            return new Fault(Kind.INPUT, String.valueOf(thrown.getMessage()));
        } else if (thrown instanceof CancellationException) {
            return new Fault(Kind.CANCELLED, "Cancelled.");
        } else if (thrown instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return new Fault(
                    Kind.MEMORY,
                    "mixhawkes ran out of memory, of which Java allows it " + megabytes + " MB. Allow more, as with "
                            + heapSetting + ", or use fewer chains, draws or rows.");
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return new Fault(
                Kind.BUG, "This is a bug in mixhawkes " + Version.current() + ". Please report it, with:\n" + trace);
    }
}
