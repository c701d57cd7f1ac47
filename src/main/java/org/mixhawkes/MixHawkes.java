package org.mixhawkes;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.study.Study;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.Results;
import org.mixhawkes.workflow.Version;

/**
 * Fits mixed Hawkes processes. A fault in the call, the model or the data is an {@link
 * org.mixhawkes.text.InputException}. Interrupting the calling thread ends a fit within a second, with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class MixHawkes {
    private MixHawkes() {}

    public static String version() {
        return Version.current();
    }

    public static Model model(String text) {
        return Model.parse(text, "model");
    }

    public static Model model(Path file) {
        return Fitting.readModel(file);
    }

    /** The model with its defaults, how the data were understood, and any notes and warnings. Samples nothing. */
    public static String check(Model model, Data data) {
        Notes notes = new Notes();
        StringBuilder text = new StringBuilder(Fitting.check(data.bind(model, notes), notes));
        notes.notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
        notes.warnings()
                .forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
        return text.toString();
    }

    public static Fit fit(Model model, Data data, FitOptions options) {
        Notes notes = new Notes();
        return new Fit(Fitting.fit(data.bind(model, notes), options.plan(data), options.monitor(), notes), notes);
    }

    /**
     * Goes on with the fit of {@link FitOptions#out}, from its checkpoint if it has one, to the draws of an unbroken
     * run. A changed model or changed data are refused.
     */
    public static Fit resume(Model model, Data data, FitOptions options) {
        Notes notes = new Notes();
        return new Fit(Fitting.resume(data.bind(model, notes), options.plan(data), options.monitor(), notes), notes);
    }

    /** Reads a study file. Its replicates are kept in a folder beside it. */
    public static SimulationStudy study(Path file) {
        return new SimulationStudy(Study.read(file));
    }

    /** Reads a study's text. Its replicates are not kept unless {@link SimulationStudy#keep} says where. */
    public static SimulationStudy study(String text) {
        return new SimulationStudy(Study.parse(text, "study"));
    }

    /** Opens a fit that any front end saved, in this release or an earlier one. */
    public static Fit load(Path file) {
        Notes notes = new Notes();
        var posterior = FitFile.read(file);
        Results.warn(posterior, notes);
        return new Fit(posterior, notes);
    }

    /** Posterior predictive checks of fits, side by side under these names, in the map's order. */
    public static Result ppc(Map<String, Fit> fits, PpcOptions options) {
        Map<String, Posterior> posteriors = new LinkedHashMap<>();
        fits.forEach((name, fit) -> posteriors.put(name, fit.posterior()));
        return options.run(posteriors);
    }
}
