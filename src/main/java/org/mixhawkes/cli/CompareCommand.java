package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.LikelihoodPlan;
import org.mixhawkes.workflow.SavedFit;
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
        List<SavedFit> saved = files.stream().map(SavedFit::new).toList();
        Map<String, Posterior> fits = new LinkedHashMap<>();
        for (int k = 0; k < files.size(); k++) {
            if (fits.put(name(files.get(k)), saved.get(k).posterior()) != null) {
                throw new InputException(files.get(k) + " is given twice. Give each fit once.");
            }
        }
        Comparison comparison = plan.compare(fits, console, console.notes());
        saved.forEach(fit -> fit.saveKept(console.notes()));
        output.write(console, subjects ? comparison.subjects() : comparison.table());
    }

    /** The file's name without its ending, or its whole path where that alone tells it from another. */
    private String name(Path file) {
        long alike =
                files.stream().filter(other -> stem(other).equals(stem(file))).count();
        return alike == 1 ? stem(file) : file.toString();
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.fit$", "");
    }
}
