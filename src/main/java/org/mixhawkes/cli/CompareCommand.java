package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.workflow.LikelihoodPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Rank fits of the same data by LOO, with WAIC, DIC and LPML.")
final class CompareCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", arity = "1..*", description = "Files saved by fit --out.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--subjects", description = "A row for each fit and subject, with Pareto k.")
    boolean subjects;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    @Nullable
    Integer threads;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        LikelihoodPlan plan = new LikelihoodPlan();
        Optional.ofNullable(threads).ifPresent(plan::threads);
        output.check(files);
        FitFiles fits = new FitFiles(files);
        Comparison comparison = plan.compare(fits.byName(), console, console.notes());
        fits.saveKept(console.notes());
        output.write(console, subjects ? comparison.subjects() : comparison.table());
    }
}
