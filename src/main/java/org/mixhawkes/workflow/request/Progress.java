package org.mixhawkes.workflow.request;

import org.mixhawkes.threads.Monitor;

/** How a front end follows a command, and stops it. */
@FunctionalInterface
public interface Progress extends Monitor {
    Progress NONE = (stage, done, total) -> {};

    /** Says that the work from here on takes no monitor, so only an interrupt of this thread can stop it. */
    default void interruptOnCancel() {}
}
