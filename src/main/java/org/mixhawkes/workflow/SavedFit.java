package org.mixhawkes.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** A fit opened from its file, to which the tables of {@link Posterior#kept} can be written back. */
public final class SavedFit {
    private final Path path;
    private final Map<String, Object> stamp;
    private final Posterior posterior;
    private final Set<String> keptAtOpening;

    public SavedFit(Path path) {
        this.path = path;
        stamp = stamp(path);
        posterior = FitFile.read(path);
        keptAtOpening = posterior.keptTables().keySet();
    }

    public Posterior posterior() {
        return posterior;
    }

    /** Saves any newly kept table, unless the file has been replaced meanwhile. Failure only costs time later. */
    public void saveKept(Notes notes) {
        if (posterior.keptTables().keySet().equals(keptAtOpening)
                || !stamp(path).equals(stamp)) {
            return;
        }
        if (!AtomicFile.canReplaceWhole(path) || !saved()) {
            notes.note("This result could not be kept in " + path + ", so the next call will compute it again.");
        }
    }

    private boolean saved() {
        try {
            FitFile.write(posterior, path);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private static Map<String, Object> stamp(Path path) {
        try {
            return Files.readAttributes(path, "size,lastModifiedTime,fileKey");
        } catch (IOException e) {
            return Map.of();
        }
    }
}
