package org.mixhawkes.study;

import java.util.LinkedHashSet;
import java.util.Set;
import org.mixhawkes.text.InputException;

/** Gathers the faults of a study file, so that one run shows them all. */
final class Faults {
    private static final int MAX_FAULTS = 10;

    private final Set<String> messages = new LinkedHashSet<>();

    void gather(Runnable check) {
        try {
            check.run();
        } catch (InputException fault) {
            messages.add(fault.marked());
            if (messages.size() == MAX_FAULTS) {
                stopIfAny();
            }
        }
    }

    void stopIfAny() {
        if (!messages.isEmpty()) {
            throw new InputException(String.join("\n", messages));
        }
    }
}
