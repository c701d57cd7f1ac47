package org.mixhawkes;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.Version;
import org.mixhawkes.workflow.command.EffectsCommands;
import org.mixhawkes.workflow.command.FitCommands;
import org.mixhawkes.workflow.command.PredictionCommands;
import org.mixhawkes.workflow.command.StudyCommand;
import org.mixhawkes.workflow.request.Request;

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
        return read(Request.MODEL_TEXT, text, Request::model);
    }

    public static Model model(Path file) {
        return read(Request.MODEL_FILE, file, Request::model);
    }

    /** The model with its defaults, how the data were understood, and any notes and warnings. Samples nothing. */
    public static String check(Model model, Data data) {
        Request request = new Request(data.under(model));
        StringBuilder text = new StringBuilder(request.answer(FitCommands::check));
        Notes notes = request.notes();
        notes.notes().forEach(note -> text.append("Note: ").append(note).append('\n'));
        notes.warnings()
                .forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
        return text.toString();
    }

    /** The text of a model to start from, guessed from the data's columns. Notes and warnings are among its comments. */
    public static String check(Data data) {
        Request request = new Request(data.asDiary());
        StringBuilder text = new StringBuilder(request.answer(FitCommands::check));
        Stream.concat(
                        request.notes().notes().stream().map(note -> "Note: " + note),
                        request.notes().warnings().stream().map(warning -> "Warning: " + warning))
                .flatMap(String::lines)
                .forEach(line -> text.append("# ").append(line).append('\n'));
        return text.toString();
    }

    public static Fit fit(Model model, Data data, FitOptions options) {
        return new Fit(options.request(data.under(model)), FitCommands::fit, Interval.DEFAULT);
    }

    /**
     * Goes on with the fit of {@link FitOptions#out}, from its checkpoint if it has one, to the draws of an unbroken
     * run. A changed model or changed data are refused.
     */
    public static Fit resume(Model model, Data data, FitOptions options) {
        return new Fit(
                options.request(data.under(model).set(FitCommands.RESUME, true)), FitCommands::fit, Interval.DEFAULT);
    }

    /** Reads a study file. Its replicates are kept in a folder beside it. */
    public static SimulationStudy study(Path file) {
        return new SimulationStudy(read(Request.MODEL_FILE, file, StudyCommand::read));
    }

    /** Reads a study's text. Its replicates are not kept unless {@link SimulationStudy#keep} says where. */
    public static SimulationStudy study(String text) {
        return new SimulationStudy(read(Request.MODEL_TEXT, text, StudyCommand::read));
    }

    /** Opens a fit that any front end saved, in this release or an earlier one. */
    public static Fit load(Path file) {
        return new Fit(new Request(new Options().set(Request.PATH, file)), FitCommands::load, Interval.DEFAULT);
    }

    /** Posterior predictive checks of fits, side by side under these names, in the map's order. */
    public static Result ppc(Map<String, Fit> fits, PpcOptions options) {
        return new Result(Fit.all(fits).and(options.options), PredictionCommands::ppc);
    }

    /** Fits on early data, forecasts each later bin from what came before it, and scores the forecasts. */
    public static Result backtest(Model model, Data data, BacktestOptions backtest, FitOptions fitting) {
        return new Result(fitting.request(data.under(model).and(backtest.options)), EffectsCommands::backtest);
    }

    private static <T> T read(Option<?> source, Object value, Function<Request, T> reader) {
        return new Request(new Options().set(source, value)).answer(reader);
    }
}
