package org.mixhawkes.gateway;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mixhawkes.workflow.Version;
import org.mixhawkes.workflow.command.Commands;
import org.mixhawkes.workflow.request.Handover;

/** Makes jobs. It remembers the fits that they opened last, and nothing else. */
public final class Gateway {
    private final Handover handover = new Handover();

    public String version() {
        return Version.current();
    }

    /**
     * A job that is yet to be set up and started.
     *
     * @param command a name in {@link Commands}
     * @param folder a private folder for the job's files, which the caller deletes
     */
    public Job job(String command, String folder) {
        return new Job(Commands.named(command), handover, Path.of(folder));
    }

    /** An empty table for a bridge with no Arrow to fill. */
    public CopiedTable newTable() {
        return new CopiedTable();
    }

    /** A new folder for a job, which only its owner can read. Renjin cannot make one. */
    public String newFolder(String parent) throws IOException {
        return Files.createTempDirectory(Path.of(parent), "mixhawkes-").toString();
    }
}
