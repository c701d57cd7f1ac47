package org.mixhawkes.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** One line of a terminal with a bar and the time left. The total may change, and the work may begin part done. */
final class ProgressLine {
    private static final int WIDTH = 30;
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final PrintStream terminal;
    private int drawnLength;
    private long drawnAt;
    private long beganAt;
    private long doneAtBeginning;
    private long lastDone = Long.MAX_VALUE;

    ProgressLine(PrintStream terminal) {
        this.terminal = terminal;
    }

    void show(String stage, long done, long total) {
        long now = System.nanoTime();
        if (done < lastDone) {
            beganAt = now;
            doneAtBeginning = done;
        }
        lastDone = done;
        if (drawnLength == 0 || now - drawnAt >= REDRAW_NANOS) {
            double secondsEach = (now - beganAt) / 1e9 / (done - doneAtBeginning);
            String line = render(stage, done, total, secondsEach);
            terminal.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
            drawnLength = line.length();
            drawnAt = now;
        }
    }

    void clear() {
        if (drawnLength > 0) {
            terminal.print("\r" + " ".repeat(drawnLength) + "\r");
            drawnLength = 0;
        }
    }

    static String render(String stage, long done, long total, double secondsEach) {
        double share = Math.min(1, (double) done / Math.max(1, total));
        int filled = (int) (share * WIDTH);
        String bar = String.format(
                Locale.ROOT, "%-10s [%s%s] %3d%%", stage, "#".repeat(filled), "-".repeat(WIDTH - filled), (int)
                        (100 * share));
        if (!Double.isFinite(secondsEach)) {
            return bar;
        }
        long left = (long) Math.ceil(secondsEach * Math.max(0, total - done));
        return bar + String.format(Locale.ROOT, "  about %d:%02d left", left / 60, left % 60);
    }
}
