package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.study.FigureFile;
import org.mixhawkes.study.Ledger;
import org.mixhawkes.study.Performance;
import org.mixhawkes.study.PointEstimate;
import org.mixhawkes.study.Runner;
import org.mixhawkes.study.Study;
import org.mixhawkes.text.InputException;
import org.mixhawkes.threads.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Run a simulation study: bias, coverage and power.")
final class StudyCommand implements Subcommand {
    @Parameters(paramLabel = "STUDY", description = "A study file.")
    Path file = Console.STANDARD_STREAM;

    @Option(names = "--replicates", paramLabel = "N", description = "For each scenario, in place of the file's number.")
    @Nullable
    Integer replicates;

    @Option(
            names = "--keep",
            paramLabel = "FOLDER",
            description = "Keep replicates here, and resume from here. Default: NAME.replicates beside NAME.study.")
    @Nullable
    Path keep;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    int threads = Threads.available();

    @Option(names = "--no-run", description = "Run nothing: summarise the replicates that are kept.")
    boolean noRun;

    @Option(names = "--estimate", paramLabel = "KIND", description = "The posterior mean (default) or median.")
    String estimate = "mean";

    @Option(names = "--fits", description = "Print each fit's estimates, not their summary.")
    boolean fits;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Also draw the estimates against the truth: .svg or .png.")
    @Nullable
    Path plot;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        if (file.equals(Console.STANDARD_STREAM)) {
            throw new InputException("A study cannot come from standard input. Give it as a file.");
        }
        PointEstimate kind = PointEstimate.named(estimate);
        Runner runner = Runner.threads(threads);
        output.check(List.of(file));
        Optional<FigureFile> figure = Optional.ofNullable(plot).map(FigureFile::new);
        Study study = Study.read(file);
        study = replicates == null ? study : study.withReplicates(replicates);
        Ledger ledger = new Ledger(keep == null ? study : study.keptIn(keep), console.notes());
        Performance performance = (noRun ? ledger : ledger.complete(runner, console)).performance();
        output.write(console, fits ? performance.fits() : performance.summary(kind));
        figure.ifPresent(place -> place.write(performance.figure(kind)));
    }
}
