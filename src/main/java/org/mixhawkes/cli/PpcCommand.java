package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ppc",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Check fits against data simulated from them.")
final class PpcCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", arity = "1..*", description = "Files saved by fit --out.")
    List<Path> fits = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "NAME",
            description = "summary (the default), subjects, replicates, trajectories, paths, residuals, qq or counts.")
    String table = CheckTable.SUMMARY.name();

    @Mixin
    CheckOptions options = new CheckOptions();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        CheckTable which = CheckTable.named(table);
        CheckPlan plan = options.plan(simulation);
        output.check(fits);
        Map<String, Posterior> byName = new FitFiles(fits).byName();
        output.write(console, Checks.of(byName, plan, console, console.notes()).table(which));
    }
}
