package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mixhawkes.prediction.Origins;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.threads.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "origins",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Give the share of each bin or event that is background.")
final class OriginsCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", description = "A file saved by fit --out.")
    Path fit = Console.STANDARD_STREAM;

    @Option(names = "--subjects", description = "A row for each subject, with the events expected in untracked time.")
    boolean subjects;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
    int threads = Threads.available();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        output.check(List.of(fit));
        Origins origins = Origins.of(FitFile.read(fit), threads, console, console.notes());
        output.write(console, subjects ? origins.subjects() : origins.bins());
    }
}
