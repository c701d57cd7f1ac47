package org.mixhawkes.threads;

/** Follows a long computation and may stop it. Both methods are called on the thread that asked for the work. */
@FunctionalInterface
public interface Monitor {
    Monitor SILENT = (stage, done, total) -> {};

    /** {@code total} is an estimate, which may change from call to call. */
    void progress(String stage, long done, long total);

    /** Once this is true, or the thread is interrupted, the work ends with a {@code CancellationException}. */
    default boolean cancelled() {
        return false;
    }
}
