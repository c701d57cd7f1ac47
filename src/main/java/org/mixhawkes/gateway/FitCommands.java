package org.mixhawkes.gateway;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.CheckpointFile;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.Results;

/** Commands that make, open or save a fit. */
final class FitCommands {
    private FitCommands() {}

    static void fit(Request request, Reply reply) {
        Options options = request.options();
        boolean resume = options.isSet("resume");
        FitPlan plan = new FitPlan();
        // R's own generator offers a seed, which must not contradict that of a fit that goes on.
        if (!resume || options.path("out").filter(FitCommands::wasBegun).isEmpty()) {
            options.longInteger("offered_seed").ifPresent(plan::seed);
        }
        fill(plan, options).requireWritable(request.inputFiles());
        BoundModel bound = request.bound();
        give(
                resume
                        ? Fitting.resume(bound, plan, request.progress(), request.notes())
                        : Fitting.fit(bound, plan, request.progress(), request.notes()),
                reply);
    }

    static void extend(Request request, Reply reply) {
        int draws = request.options().integer("draws").orElseThrow(() -> Options.missing("draws"));
        FitPlan plan = fill(new FitPlan(), request.options());
        give(Fitting.extend(request.fit(), draws, plan, request.progress(), request.notes()), reply);
    }

    static void load(Request request, Reply reply) {
        Posterior fit = FitFile.read(path(request));
        Results.warn(fit, request.notes());
        give(fit, reply);
    }

    static void save(Request request, Reply reply) {
        AtomicFile.requireWritable(path(request), List.of());
        FitFile.write(request.fit(), path(request));
    }

    private static Path path(Request request) {
        return request.options().path("path").orElseThrow(() -> Options.missing("path"));
    }

    private static boolean wasBegun(Path out) {
        return Files.exists(out) || Files.exists(CheckpointFile.pathFor(out));
    }

    private static FitPlan fill(FitPlan plan, Options options) {
        options.integer("chains").ifPresent(plan::chains);
        options.integer("warmup").ifPresent(plan::warmup);
        options.integer("draws").ifPresent(plan::draws);
        options.integer("thin").ifPresent(plan::thin);
        options.longInteger("seed").ifPresent(plan::seed);
        options.integer("threads").ifPresent(plan::threads);
        options.text("sampler").ifPresent(plan::sampler);
        options.path("out").ifPresent(plan::out);
        return plan;
    }

    /** The fit's bytes, and what a bridge shows of it with no JVM. */
    private static void give(Posterior fit, Reply reply) {
        reply.putFit(fit);
        reply.texts().put("printed", Results.text(fit, Interval.DEFAULT));
        reply.texts().put("model", fit.bound().modelText());
        reply.texts().put("given_model", fit.bound().model().toString());
        reply.texts().put("seed", Long.toString(fit.settings().seed()));
        reply.tables().put("parameters", Table.of(Column.Labels.of("variable", Parameters.names(fit.problem()))));
        reply.tables().put("overview", overview(fit));
    }

    private static Table overview(Posterior fit) {
        List<Subject> subjects = fit.problem().subjects();
        Table summary = Results.summary(fit, Interval.DEFAULT);
        return Table.of(
                integer("subjects", subjects.size()),
                integer(
                        "events",
                        subjects.stream().mapToInt(one -> one.diary().events()).sum()),
                number(
                        "tracked_time",
                        subjects.stream()
                                .mapToDouble(one -> one.diary().trackedTime())
                                .sum()),
                integer("chains", fit.chains()),
                integer("draws", fit.drawsPerChain()),
                number("max_rhat", defined(summary, "rhat").max().orElse(Double.NaN)),
                number("min_ess_bulk", defined(summary, "ess_bulk").min().orElse(Double.NaN)),
                number("min_ess_tail", defined(summary, "ess_tail").min().orElse(Double.NaN)),
                new Column.Logicals("converged", new byte[] {(byte) (Results.converged(fit) ? 1 : 0)}));
    }

    /** A fixed parameter has no diagnostics. */
    private static DoubleStream defined(Table summary, String name) {
        return Arrays.stream(((Column.Numbers) summary.column(name)).values()).filter(value -> !Double.isNaN(value));
    }

    private static Column integer(String name, int value) {
        return new Column.Integers(name, new int[] {value});
    }

    private static Column number(String name, double value) {
        return new Column.Numbers(name, new double[] {value});
    }
}
