package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Problem;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.LikelihoodPlan;
import org.mixhawkes.workflow.ParameterValues;
import org.mixhawkes.workflow.SavedFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "loglik",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Each subject's log likelihood, at given parameters or at a fit's draws.")
final class LoglikCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL|FIT", description = "A model file, or a file saved by fit --out.")
    Path source = Console.STANDARD_STREAM;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DATA", description = "The diary, which goes with a model.")
    @Nullable
    Path data;

    @Option(names = "--at", paramLabel = "VALUES", description = "The parameters, as shape=0.7,decay=0.8,...")
    String at = "";

    @Option(names = "--mcse", paramLabel = "ERROR", description = "Simulate until each subject's error is this small.")
    @Nullable
    Double mcse;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    @Nullable
    Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    @Nullable
    Integer threads;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        LikelihoodPlan plan = new LikelihoodPlan();
        Optional.ofNullable(mcse).ifPresent(plan::mcse);
        Optional.ofNullable(seed).ifPresent(plan::seed);
        Optional.ofNullable(threads).ifPresent(plan::threads);
        output.check(input.files(source, data));
        if (data == null) {
            output.write(console, ofFit(console, plan));
            return;
        }
        Problem problem = input.bind(console, source, data).problem();
        output.write(console, plan.loglik(problem, ParameterValues.parse(at, problem), console, console.notes()));
    }

    private Table ofFit(Console console, LikelihoodPlan plan) {
        if (!at.isEmpty() || mcse != null || seed != null || input.subjects != null) {
            throw new InputException("--at, --mcse, --seed and --subjects go with a model and a diary, as in `loglik"
                    + " MODEL DATA --at shape=0.7,...`. A saved fit gives its own draws, data and seed.");
        }
        SavedFit fit = new SavedFit(source);
        Table table = plan.pointwise(fit.posterior(), console, console.notes()).table();
        fit.saveKept(console.notes());
        return table;
    }
}
