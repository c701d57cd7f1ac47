package org.mixhawkes.gateway;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.threads.Monitor;

/** Where a job has got to, and whether its bridge still wants it. Written and read on different threads. */
final class Progress implements Monitor {
    private volatile String stage = "";
    private volatile double shareDone;
    private volatile boolean cancelled;
    private volatile @Nullable Thread interruptible;

    @Override
    public void progress(String newStage, long done, long total) {
        stage = newStage;
        shareDone = total > 0 ? (double) done / (double) total : 0;
    }

    @Override
    public boolean cancelled() {
        return cancelled;
    }

    void cancel() {
        cancelled = true;
        Thread thread = interruptible;
        if (thread != null) {
            thread.interrupt();
        }
    }

    /** For work on this thread that takes no monitor. A fit is not interrupted, as that would spoil its checkpoint. */
    void interruptOnCancel() {
        interruptible = Thread.currentThread();
        if (cancelled) {
            throw new CancellationException();
        }
    }

    String stage() {
        return stage;
    }

    double shareDone() {
        return shareDone;
    }
}
