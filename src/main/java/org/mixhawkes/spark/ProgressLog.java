package org.mixhawkes.spark;

import java.util.Locale;
import org.mixhawkes.threads.Monitor;

/** A line on standard error for each twentieth of the work, since a driver's output is a log and no terminal. */
final class ProgressLog implements Monitor {
    private static final int LINES = 20;

    private final long began = System.nanoTime();
    private long shown;

    @Override
    public void progress(String stage, long done, long total) {
        if (done * LINES / total > shown) {
            shown = done * LINES / total;
            long left = (long) Math.ceil((System.nanoTime() - began) / 1e9 / (double) done * (double) (total - done));
            System.err.printf(
                    Locale.ROOT, "%s: %d of %d, about %d:%02d left%n", stage, done, total, left / 60, left % 60);
        }
    }
}
