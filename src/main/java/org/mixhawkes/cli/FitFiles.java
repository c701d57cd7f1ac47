package org.mixhawkes.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.SavedFit;

/** Several fits, opened and named after their files. */
final class FitFiles {
    private final Map<String, SavedFit> saved = new LinkedHashMap<>();

    FitFiles(List<Path> files) {
        for (Path file : files) {
            long alike = files.stream()
                    .filter(other -> stem(other).equals(stem(file)))
                    .count();
            if (saved.put(alike == 1 ? stem(file) : file.toString(), new SavedFit(file)) != null) {
                throw new InputException(file + " is given twice. Give each fit once.");
            }
        }
    }

    Map<String, Posterior> byName() {
        Map<String, Posterior> fits = new LinkedHashMap<>();
        saved.forEach((name, fit) -> fits.put(name, fit.posterior()));
        return fits;
    }

    /** Writes back any costly result, for the next call. */
    void saveKept(Notes notes) {
        saved.values().forEach(fit -> fit.saveKept(notes));
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.fit$", "");
    }
}
