package org.mixhawkes.workflow.command;

import java.nio.file.Path;
import java.util.Optional;
import org.mixhawkes.study.FigureFile;
import org.mixhawkes.study.Ledger;
import org.mixhawkes.study.Performance;
import org.mixhawkes.study.PointEstimate;
import org.mixhawkes.study.Runner;
import org.mixhawkes.study.Study;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.threads.Threads;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Destination;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** A simulation study, whose file or text is given as a model's is. */
public final class StudyCommand {
    /** One that {@link #read} has given. */
    public static final Option<Study> STUDY = Option.unlisted(Study.class, "parsed_study");

    public static final Option<Integer> REPLICATES = Option.of(
                    Integer.class, "replicates", "N", "For each scenario, in place of the file's number.")
            .check(Study::requireReplicates);
    public static final Option<Path> KEEP = Option.of(
            Path.class,
            "keep",
            "FOLDER",
            "Keep replicates here, and resume from here. Default: NAME.replicates beside NAME.study.");
    public static final Option<Boolean> RUN = Option.flag("run", "Run nothing: summarise the replicates that are kept.")
            .orElse(true);

    private static final Option<Path> FILE = Option.of(Path.class, Request.MODEL_FILE.name(), "STUDY", "A study file.")
            .as(Option.Form.ARGUMENT);
    private static final Option<PointEstimate> ESTIMATE = Option.text(
                    "estimate", "KIND", "The posterior mean (default) or median.")
            .map(PointEstimate::named)
            .orElse(PointEstimate.MEAN);
    private static final Option<Boolean> FITS = Option.flag("fits", "Print each fit's estimates, not their summary.");
    private static final Option<Path> PLOT =
            Option.of(Path.class, "plot", "FILE", "Also draw the estimates against the truth: .svg, .png or .pdf.");

    static final Command COMMAND = Command.named("study", "Run a simulation study: bias, coverage and power.")
            .takes(FILE, REPLICATES, KEEP, LikelihoodCommands.THREADS, RUN, ESTIMATE, FITS, PLOT)
            .takes(Destination.OPTIONS)
            .gives(Output.TABLE, StudyCommand::tables);

    private StudyCommand() {}

    public static Study read(Request request) {
        if (request.find(FILE).filter(request::isStandardInput).isPresent()) {
            throw new InputException("A study cannot come from standard input. Give it as a file.");
        }
        return request.find(STUDY)
                .or(() -> request.find(FILE).map(Study::read))
                .or(() -> request.find(Request.MODEL_TEXT).map(text -> Study.parse(text, "study")))
                .orElseThrow(() -> new InputException("study must be given."));
    }

    public static Performance study(Request request) {
        Study stated = read(request);
        Study sized = request.find(REPLICATES).map(stated::withReplicates).orElse(stated);
        Ledger ledger = new Ledger(request.find(KEEP).map(sized::keptIn).orElse(sized), request.notes());
        Runner runner = Runner.threads(request.get(Threads.OPTION));
        return (request.get(RUN) ? ledger.complete(runner, request.progress()) : ledger).performance();
    }

    private static Reply tables(Request request) {
        PointEstimate kind = request.get(ESTIMATE);
        Optional<FigureFile> figure = request.find(PLOT).map(FigureFile::new);
        Performance performance = study(request);
        Reply reply = request.get(FITS) ? new Reply() : new Reply().table("summary", performance.summary(kind));
        return reply.table("fits", performance.fits())
                .afterwards(() -> figure.ifPresent(place -> place.write(performance.figure(kind))));
    }
}
