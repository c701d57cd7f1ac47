package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.workflow.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "draws", sortOptions = false, abbreviateSynopsis = true, description = "Print a saved fit's draws.")
final class DrawsCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", description = "A file saved by fit --out.")
    Path fit = Console.STANDARD_STREAM;

    @Option(names = "--subjects", description = "Each subject's rates, in place of the population variables.")
    boolean subjects;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        output.check(List.of(fit));
        Posterior posterior = FitFile.read(fit);
        Results.warn(posterior, console.notes());
        if (subjects && posterior.subjectDraws().count() < posterior.drawsPerChain()) {
            console.notes()
                    .note("To save memory, subjects were kept at one draw in "
                            + posterior.subjectDraws().draw(1) + ".");
        }
        output.write(console, subjects ? Results.subjectDraws(posterior) : Results.draws(posterior));
    }
}
