package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.threads.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sensitivity",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Refit with a higher or lower background rate in untracked time.")
final class SensitivityCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", description = "A file saved by fit --out.")
    Path fit = Console.STANDARD_STREAM;

    @Option(
            names = "--factors",
            split = ",",
            paramLabel = "X",
            description = "How many times higher the rate is in untracked time. Default: 0.5,1,2,4.")
    double[] factors = Sensitivity.defaultFactors();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
    int threads = Threads.available();

    @Mixin
    IntervalOptions intervals = new IntervalOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        Interval interval = intervals.interval();
        output.check(List.of(fit));
        output.write(
                console, Sensitivity.table(FitFile.read(fit), factors, interval, threads, console, console.notes()));
    }
}
