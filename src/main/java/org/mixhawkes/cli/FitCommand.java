package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.store.CheckpointFile;
import org.mixhawkes.table.files.TableWriter;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Fit a model to a diary and print the summary.")
final class FitCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
    Path model = Console.STANDARD_STREAM;

    @Parameters(index = "1", paramLabel = "DATA", description = "The diary; - is standard input.")
    Path data = Console.STANDARD_STREAM;

    @Option(names = "--out", paramLabel = "FIT", description = "Save the fit here, with checkpoints on the way.")
    @Nullable
    Path out;

    @Option(names = "--resume", description = "Go on from the checkpoint of --out, or extend that fit to --draws.")
    boolean resume;

    @Option(names = "--chains", paramLabel = "N", description = "Default: 4.")
    @Nullable
    Integer chains;

    @Option(names = "--warmup", paramLabel = "N", description = "Sweeps that each chain discards.")
    @Nullable
    Integer warmup;

    @Option(names = "--draws", paramLabel = "N", description = "Draws per chain. Default: until the chains converge.")
    @Nullable
    Integer draws;

    @Option(names = "--thin", paramLabel = "N", description = "Sweeps per draw. Default: 1.")
    @Nullable
    Integer thin;

    @Option(names = "--seed", paramLabel = "N", description = "Default: one is chosen and printed.")
    @Nullable
    Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all processors. No effect on the draws.")
    @Nullable
    Integer threads;

    @Option(names = "--sampler", paramLabel = "NAME", description = "tuned (the default) or gibbs.")
    @Nullable
    String sampler;

    @Option(names = "--format", paramLabel = "FORMAT", description = "Of the summary: table, csv, json or arrow.")
    String format = "table";

    @Mixin
    IntervalOptions intervals = new IntervalOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public void run(Console console) throws IOException {
        TableWriter writer = TableWriter.named(format);
        Interval interval = intervals.interval();
        FitPlan plan = plan();
        plan.requireWritable(input.files(model, data));
        Posterior posterior = sample(console, input.bind(console, model, data), plan);
        console.endProgress();
        if (writer == TableWriter.TABLE) {
            console.print(Results.text(posterior, interval));
        } else {
            console.tell(SummaryText.heading(posterior));
            writer.write(Results.summary(posterior, interval), console.out());
        }
    }

    private FitPlan plan() {
        if (Console.STANDARD_STREAM.equals(out)) {
            throw new InputException("A fit cannot go to standard output. Give --out the name of a file.");
        }
        FitPlan plan = new FitPlan();
        Optional.ofNullable(out).ifPresent(plan::out);
        Optional.ofNullable(chains).ifPresent(plan::chains);
        Optional.ofNullable(warmup).ifPresent(plan::warmup);
        Optional.ofNullable(draws).ifPresent(plan::draws);
        Optional.ofNullable(thin).ifPresent(plan::thin);
        Optional.ofNullable(seed).ifPresent(plan::seed);
        Optional.ofNullable(threads).ifPresent(plan::threads);
        Optional.ofNullable(sampler).ifPresent(plan::sampler);
        return plan;
    }

    private Posterior sample(Console console, BoundModel bound, FitPlan plan) {
        try {
            return resume
                    ? Fitting.resume(bound, plan, console, console.notes())
                    : Fitting.fit(bound, plan, console, console.notes());
        } catch (CancellationException e) {
            if (out != null && Files.exists(CheckpointFile.pathFor(out))) {
                console.notes().note("To go on from " + CheckpointFile.pathFor(out) + ", add --resume to the command.");
            }
            throw e;
        }
    }
}
