package org.mixhawkes.gateway;

import org.mixhawkes.posterior.Monitor;

/** Where a job has got to, and whether its bridge still wants it. Written and read on different threads. */
final class Progress implements Monitor {
    private volatile String stage = "";
    private volatile double shareDone;
    private volatile boolean cancelled;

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
    }

    String stage() {
        return stage;
    }

    double shareDone() {
        return shareDone;
    }
}
