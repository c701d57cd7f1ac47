package org.mixhawkes.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mixhawkes.posterior.Checkpoints;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Keeps an unfinished fit beside its destination, so that a finished fit of that name stays whole meanwhile. */
public final class CheckpointFile implements Checkpoints {
    private static final long FIRST_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Sampling lasts at least this many times as long as the saving that it follows. */
    private static final int WORK_PER_SAVE = 30;

    private final Path path;
    private final Notes notes;
    private long dueAt = System.nanoTime() + FIRST_NANOS;

    public CheckpointFile(Path fit, Notes notes) {
        path = pathFor(fit);
        this.notes = notes;
    }

    public static Path pathFor(Path fit) {
        return fit.resolveSibling(fit.getFileName() + ".checkpoint");
    }

    @Override
    public boolean due() {
        return System.nanoTime() - dueAt >= 0;
    }

    /** A failure is no reason to throw away the sampling: the disk may have room again by the end. */
    @Override
    public void save(Run run) {
        long began = System.nanoTime();
        try {
            FitFile.writeCheckpoint(run, path);
        } catch (InputException e) {
            notes.warn("A checkpoint was not saved, so an interruption would lose more work. " + e.marked());
        }
        long ended = System.nanoTime();
        dueAt = ended + Math.max(INTERVAL_NANOS, WORK_PER_SAVE * (ended - began));
    }

    /** Sets an earlier run's checkpoint aside until this one ends, since --resume is easily forgotten. */
    public void setAside() {
        if (Files.exists(path)) {
            try {
                Files.move(path, aside(), StandardCopyOption.REPLACE_EXISTING);
            } catch (IOException e) {
                throw new InputException(
                        "Cannot move " + path + " out of the way. " + Caller.phrase("Add", "Add", "Add", "Call") + " "
                                + Caller.option("resume") + ", or remove it.",
                        e);
            }
            notes.note("This fit starts afresh, though there was a checkpoint. To go on from that, stop now, rename "
                    + aside() + " to " + path + " and " + Caller.phrase("add", "add", "add", "call") + " "
                    + Caller.option("resume") + ".");
        }
    }

    public void remove() {
        for (Path file : List.of(path, aside())) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                notes.warn("The checkpoint " + file + " could not be removed. It holds the data: delete it yourself.");
            }
        }
    }

    private Path aside() {
        return path.resolveSibling(path.getFileName() + ".old");
    }
}
