package org.mixhawkes.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.ParameterValues;
import org.mixhawkes.workflow.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Draw diaries from a model or a saved fit, as csv unless told otherwise.")
final class SimulateCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL|FIT", description = "A model file, or a file saved by fit --out.")
    Path source = Console.STANDARD_STREAM;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA",
            description = "A diary whose subjects and tracking to copy.")
    @Nullable
    Path data;

    @Option(names = "--at", paramLabel = "VALUES", description = "The parameters, as shape=0.7,decay=0.8,...")
    String at = "";

    @Option(names = "--n-subjects", paramLabel = "N", description = "How many new subjects, if there is no --subjects.")
    @Nullable
    Integer size;

    @Option(names = "--follow-up", paramLabel = "TIME", description = "How long new subjects are followed.")
    @Nullable
    Double followUp;

    @Option(names = "--missing", paramLabel = "SHARE", description = "The untracked share, in the two-state process.")
    double missing;

    @Option(names = "--dropout", paramLabel = "RATE", description = "The rate of leaving the study, per bin.")
    double dropout;

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "How many data sets to draw from a fit. Default: 1.")
    @Nullable
    Integer replicates;

    @Option(names = "--seed", paramLabel = "N", description = "Default: one is chosen and printed.")
    @Nullable
    Long seed;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        CohortPlan plan = new CohortPlan().missing(missing).dropout(dropout);
        Optional.ofNullable(size).ifPresent(plan::size);
        Optional.ofNullable(followUp).ifPresent(plan::followUp);
        if (output.format == null && output.out == null) {
            output.format = "csv";
        }
        output.check(input.files(source, data));
        output.write(console, isFit() ? fromFit(console, plan) : fromModel(console, plan));
    }

    private Table fromFit(Console console, CohortPlan plan) {
        if (data != null || input.subjects != null || !at.isEmpty()) {
            throw new InputException("A fit gives the parameters, the subjects and their tracking, so it goes only with"
                    + " --replicates and --seed. For other subjects or values, simulate from the model file.");
        }
        plan.requireUnset();
        return Simulation.fromFit(FitFile.read(source), replicates == null ? 1 : replicates, seed(console));
    }

    private Table fromModel(Console console, CohortPlan plan) {
        if (replicates != null) {
            throw new InputException("--replicates goes with a saved fit. From a model, each seed gives one data set.");
        }
        if (data == null) {
            return Simulation.ofNewSubjects(
                    InputOptions.model(console, source),
                    input.subjects(console),
                    plan,
                    problem -> ParameterValues.parse(at, problem),
                    seed(console),
                    console.notes());
        }
        plan.requireUnset();
        BoundModel bound = input.bind(console, source, data);
        return Simulation.like(bound, ParameterValues.parse(at, bound.problem()), seed(console), console.notes());
    }

    private long seed(Console console) {
        return Simulation.seed(seed == null ? OptionalLong.empty() : OptionalLong.of(seed), console.notes());
    }

    /** A fit is a zip file, and no model starts as one does. */
    private boolean isFit() throws IOException {
        if (!Files.isRegularFile(source) || !Files.isReadable(source)) {
            return false;
        }
        try (InputStream bytes = Files.newInputStream(source)) {
            return bytes.read() == 'P' && bytes.read() == 'K';
        }
    }
}
