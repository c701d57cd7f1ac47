package org.mixhawkes.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/** A finished fit that could not be written to its file. It is still there to be shown or handed over. */
public final class UnsavedFit extends InputException {
    private static final long serialVersionUID = 1L;
    private final transient Posterior posterior;

    private UnsavedFit(String message, InputException cause, Posterior posterior) {
        super(message, cause);
        this.posterior = posterior;
    }

    /** Saves the fit in the temporary folder, or else the home folder, and says what came of that. */
    public static UnsavedFit rescue(Posterior posterior, InputException fault) {
        String cause = fault.marked().replace(AtomicFile.CURE, "");
        for (String property : List.of("java.io.tmpdir", "user.home")) {
            try {
                Path file = Files.createTempFile(Path.of(System.getProperty(property)), "mixhawkes-", ".fit");
                if (saved(posterior, file)) {
                    return new UnsavedFit(
                            cause + " The fit was saved as " + file
                                    + " instead. It holds the data: move it to its place.",
                            fault,
                            posterior);
                }
            } catch (IOException e) {
                // The next folder may do.
            }
        }
        return new UnsavedFit(
                cause + " Nor could the fit be saved in the temporary or the home folder. Make room, and "
                        + Caller.phrase(
                                "repeat the command with --resume", "call mh_save()", "call save()", "call save()")
                        + ".",
                fault,
                posterior);
    }

    private static boolean saved(Posterior posterior, Path file) throws IOException {
        try {
            FitFile.write(posterior, file);
            return true;
        } catch (InputException e) {
            Files.delete(file);
            return false;
        }
    }

    public Posterior posterior() {
        return posterior;
    }
}
