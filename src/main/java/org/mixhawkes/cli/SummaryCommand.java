package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.table.files.TableWriter;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "summary", sortOptions = false, abbreviateSynopsis = true, description = "Summarise a saved fit.")
final class SummaryCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", description = "A file saved by fit --out.")
    Path fit = Console.STANDARD_STREAM;

    @Option(names = "--ratios", description = "Rate ratios, and clustering by pattern of offspring factors.")
    boolean ratios;

    @Option(names = "--subjects", description = "A row for each subject.")
    boolean subjects;

    @Mixin
    IntervalOptions intervals = new IntervalOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        if (ratios && subjects) {
            throw new InputException("--ratios and --subjects are different tables. Ask for one at a time.");
        }
        Interval interval = intervals.interval();
        output.check(List.of(fit));
        Posterior posterior = FitFile.read(fit);
        Results.warn(posterior, console.notes());
        if (!ratios && !subjects && output.writer() == TableWriter.TABLE) {
            output.writeText(console, Results.text(posterior, interval));
            return;
        }
        console.notes().note("lower and upper bound the " + interval.words() + ".");
        if (subjects) {
            output.write(console, Results.subjects(posterior, interval));
        } else {
            output.write(console, ratios ? Results.ratios(posterior, interval) : Results.summary(posterior, interval));
        }
    }
}
