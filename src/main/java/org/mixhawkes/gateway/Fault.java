package org.mixhawkes.gateway;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CancellationException;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Memory;
import org.mixhawkes.workflow.Version;

/** Why a job gave no result. Each bridge has an exception or a condition for each kind. */
record Fault(Kind kind, String message) {
    enum Kind {
        INPUT,
        MEMORY,
        CANCELLED,
        BUG
    }

    /** {@code heapSetting} is how this bridge's users raise the heap. */
    static Fault of(Throwable thrown, String heapSetting) {
        if (thrown instanceof InputException) {
            return new Fault(Kind.INPUT, String.valueOf(thrown.getMessage()));
        }
        if (thrown instanceof CancellationException) {
            return new Fault(Kind.CANCELLED, "Cancelled.");
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Fault(Kind.MEMORY, Memory.exhausted(heapSetting));
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return new Fault(Kind.BUG, "This is a bug in mixhawkes " + Version.current() + ". Please report it.\n" + trace);
    }
}
