package org.mixhawkes.workflow.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.binding.StartingModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.CheckpointFile;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.store.UnsavedFit;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Destination;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** Commands that read a model, or that make, open or save a fit. */
public final class FitCommands {
    public static final Option<Boolean> RESUME =
            Option.flag("resume", "Go on from the checkpoint of --out, or extend that fit to --draws.");

    private static final Option<Long> OFFERED_SEED = Option.unlisted(Long.class, "offered_seed");

    static final List<Command> ALL = List.of(
            Command.named(
                            "check",
                            "Show a model with its defaults, and how the data are understood.\nWith a diary in place of the model, it proposes a model to start from.")
                    .takes(Request.MODEL_FILE, TableOptions.DATA)
                    .takes(TableOptions.OPTIONS)
                    .gives(Output.TEXT, request -> new Reply().text("printed", check(request))),
            Command.named("fit", "Fit a model to a diary and print the summary.")
                    .takes(
                            Request.MODEL_FILE,
                            TableOptions.DATA.as(Option.Form.ARGUMENT),
                            FitPlan.OUT,
                            FileContents.FORCE,
                            RESUME)
                    .takes(FitPlan.OPTIONS)
                    .takes(Destination.FORMAT.withHelp("Of the summary: table, csv, json or arrow."))
                    .takes(Interval.OPTIONS)
                    .takes(TableOptions.OPTIONS)
                    .gives(Output.FIT, FitCommands::fitted),
            Command.unlisted("extend").gives(Output.FIT, request -> new Reply().fit(extend(request))),
            Command.unlisted("load").gives(Output.FIT, request -> new Reply().fit(load(request))),
            Command.unlisted("save").gives(Output.TEXT, FitCommands::save));

    private FitCommands() {}

    public static String check(Request request) {
        Optional<Path> lone =
                request.find(Request.MODEL_FILE).filter(file -> !request.has(TableOptions.DATA) && isTable(file));
        lone.ifPresent(file -> request.options().set(TableOptions.DATA, request.tableAt(file)));
        if (lone.isPresent()
                || (request.has(TableOptions.DATA)
                        && !request.has(Request.MODEL_FILE, Request.MODEL_TEXT, Request.MODEL))) {
            return StartingModel.propose(request.diary(), request.subjects(), request.notes());
        }
        if (request.has(TableOptions.DATA)) {
            return Fitting.check(request.bound(), request.notes());
        }
        if (request.has(TableOptions.SUBJECTS)) {
            String cure = ". Give data too.";
            throw new InputException(Caller.option("subjects") + " needs a diary to go with it"
                    + Caller.phrase(": check MODEL DATA --subjects FILE.", cure, cure, cure));
        }
        return Fitting.check(request.model());
    }

    /** Every model has a tilde or at least a background, and reading one reports a file that cannot be read. */
    private static boolean isTable(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!Files.isRegularFile(file) || name.matches(".*\\.(hawkes|study|fit)")) {
            return Files.isDirectory(file);
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            String start = new String(bytes.readNBytes(Fitting.MAX_MODEL_BYTES), StandardCharsets.ISO_8859_1)
                    .replace("\0", "");
            return name.matches(".*\\.(csv|tsv|xlsx|parquet|arrows?|feather|gz|zst)")
                    || !(start.isBlank() || start.contains("~") || start.contains("background"));
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The command line shows the summary of a fit that could not be saved, and then fails. */
    private static Reply fitted(Request request) {
        if (request.notes().caller() != Caller.COMMAND_LINE) {
            return new Reply().fit(fit(request));
        }
        try {
            return new Reply().fit(sample(request));
        } catch (UnsavedFit unsaved) {
            return new Reply().fit(unsaved.posterior()).afterwards(() -> {
                throw unsaved;
            });
        }
    }

    /** A caller that can hold a fit gets it even if it could not be saved, with a warning. */
    private static Posterior held(Supplier<Posterior> work, Request request) {
        try {
            return work.get();
        } catch (UnsavedFit unsaved) {
            request.notes().warn(unsaved.marked());
            return unsaved.posterior();
        }
    }

    public static Posterior fit(Request request) {
        return held(() -> sample(request), request);
    }

    private static Posterior sample(Request request) {
        Optional<Path> out = request.find(FitPlan.OUT);
        if (out.filter(request::isStandardInput).isPresent()) {
            throw new InputException(
                    "A fit cannot go to standard output. Give " + Caller.option("out") + " the name of a file.");
        }
        boolean resume = request.get(RESUME);
        boolean goesOn = resume
                && out.filter(file -> Files.exists(file) || Files.exists(CheckpointFile.pathFor(file)))
                        .isPresent();
        // R's own generator offers a seed, which must not contradict that of a fit that goes on.
        if (!goesOn && !request.has(FitPlan.SEED)) {
            request.find(OFFERED_SEED).ifPresent(seed -> request.options().set(FitPlan.SEED, seed));
        }
        FitPlan plan = new FitPlan(request.options());
        plan.requireWritable(request.inputFiles(List.of(TableOptions.DATA, TableOptions.SUBJECTS)));
        BoundModel bound = request.bound();
        try {
            return resume
                    ? Fitting.resume(bound, plan, request.progress(), request.notes())
                    : Fitting.fit(bound, plan, request.progress(), request.notes());
        } catch (CancellationException e) {
            out.map(CheckpointFile::pathFor)
                    .filter(Files::exists)
                    .ifPresent(checkpoint -> request.notes()
                            .note("To go on from " + checkpoint + ", add " + Caller.option("resume")
                                    + " to the command."));
            throw e;
        }
    }

    public static Posterior extend(Request request) {
        int draws = request.get(FitPlan.DRAWS);
        return held(
                () -> Fitting.extend(
                        request.fit(), draws, new FitPlan(request.options()), request.progress(), request.notes()),
                request);
    }

    public static Posterior load(Request request) {
        Posterior fit = FitFile.read(request.get(Request.PATH));
        Warnings.of(fit, request.notes());
        return fit;
    }

    private static Reply save(Request request) {
        AtomicFile.requireWritable(request.get(Request.PATH), List.of());
        FileContents.FIT.requireSameKind(request.get(Request.PATH), request.options());
        FitFile.write(request.fit(), request.get(Request.PATH));
        return new Reply();
    }
}
