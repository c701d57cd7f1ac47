package org.mixhawkes.gateway;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.workflow.request.Progress;

/** Where a job has got to, and whether its bridge still wants it. Written and read on different threads. */
final class JobProgress implements Progress {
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

    /** A fit is not interrupted, as that would spoil its checkpoint. */
    @Override
    public void interruptOnCancel() {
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
