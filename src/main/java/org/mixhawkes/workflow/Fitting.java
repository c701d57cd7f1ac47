package org.mixhawkes.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.ChainRecord;
import org.mixhawkes.posterior.Checkpoints;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Probe;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.posterior.Sampling;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.store.CheckpointFile;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.store.UnsavedFit;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;

/** Checking, fitting, resuming and extending, as every front end does them. Each adds its warnings to the notes. */
public final class Fitting {
    /** UTF-32 takes four bytes for a character, and for its mark. */
    public static final int MAX_MODEL_BYTES = 4 * (Model.MAX_LENGTH + 1);

    private Fitting() {}

    /** The model with the defaults that need no data. */
    public static String check(Model model) {
        return model.withDefaults().toString().strip() + "\n";
    }

    /** The model with every default, and how the data were understood. */
    public static String check(BoundModel bound, Notes notes) {
        requireFittable(bound, notes);
        Warnings.beforeSampling(bound.problem(), notes);
        return bound.modelText().strip() + "\n\n" + bound.describe().strip() + "\n";
    }

    public static Posterior fit(BoundModel bound, FitPlan plan, Monitor monitor, Notes notes) {
        requireFittable(bound, notes);
        Run run = Run.unstarted(bound, plan.settings(bound.problem(), notes), Version.current(), notes.warnings());
        plan.destination().ifPresent(out -> new CheckpointFile(out, notes).setAside());
        return finish(run, plan, monitor, notes);
    }

    /** Goes on from the checkpoint of the plan's file, or else extends the finished fit in that file. */
    public static Posterior resume(BoundModel bound, FitPlan plan, Monitor monitor, Notes notes) {
        Path out = plan.destination()
                .orElseThrow(() -> new InputException(Caller.option("resume") + " needs " + Caller.option("out")
                        + ", the file of the fit to go on with."));
        Path checkpoint = CheckpointFile.pathFor(out);
        if (Files.exists(checkpoint)) {
            Run saved = FitFile.readRun(checkpoint);
            requireSame(saved.bound(), bound, checkpoint);
            plan.requireAgreement(saved.settings());
            notes.note("Going on from " + checkpoint + ", with seed "
                    + saved.settings().seed() + ".");
            Run run = plan.drawsAskedFor().isPresent()
                    ? lengthened(saved, plan.drawsAskedFor().getAsInt())
                    : saved;
            return finish(run, plan, monitor, notes);
        }
        if (!Files.exists(out)) {
            notes.note("There is no " + out + " and no checkpoint of it, so the fit starts from the beginning.");
            return fit(bound, plan, monitor, notes);
        }
        Posterior saved = FitFile.read(out);
        requireSame(saved.bound(), bound, out);
        int draws = plan.drawsAskedFor().orElse(saved.drawsPerChain());
        if (draws != saved.drawsPerChain()) {
            return extend(saved, draws, plan, monitor, notes);
        }
        plan.requireAgreement(saved.settings());
        notes.note(out + " is finished, with " + Words.count(draws, "draw") + " a chain. A larger "
                + Caller.option("draws") + " extends it.");
        Warnings.of(saved, notes);
        return saved;
    }

    /** The fit that would have come of asking for {@code draws} per chain in the first place. */
    public static Posterior extend(Posterior posterior, int draws, FitPlan plan, Monitor monitor, Notes notes) {
        plan.requireAgreement(posterior.settings());
        return finish(lengthened(posterior.run(), draws), plan, monitor, notes);
    }

    /** What both {@code check} and {@code fit} refuse. A chain would meet the limit on a subject's events only once it had begun. */
    private static void requireFittable(BoundModel bound, Notes notes) {
        bound.requireFittable(notes);
        for (Subject subject : bound.problem().subjects()) {
            Diary diary = subject.diary();
            if (diary.events() > 0
                    && diary.events() * Math.max(1, diary.end() / diary.trackedTime()) > Limits.SUBJECT_EVENTS) {
                throw new InputException("Subject " + subject.id() + " would have more than " + Limits.SUBJECT_EVENTS
                        + " events, with any untracked time filled in at its own rate, which is the limit. Check its counts, and check its times"
                        + " for a slip such as a wrong year, or start its diary later with `origin`.");
            }
        }
    }

    private static Run lengthened(Run run, int draws) {
        if (draws < Math.max(1, run.drawsBegun())) {
            throw new InputException(
                    "The fit already has " + Words.count(run.drawsBegun(), "draw") + " a chain, so it cannot end at "
                            + draws + ". Give the total that you want, not the number to add.");
        }
        return run.withDraws(draws);
    }

    private static Posterior finish(Run run, FitPlan plan, Monitor monitor, Notes notes) {
        FitPlan.requireRoom(run.settings());
        plan.requireWritable(List.of());
        if (!run.chains().stream().allMatch(ChainRecord::canGoOn)) {
            throw new InputException("This fit was made by mixhawkes " + run.release() + ", whose chains this release"
                    + " cannot take up. Go on with that release, or start a new fit.");
        }
        Warnings.beforeSampling(run.bound().problem(), notes);
        Posterior posterior = plan.destination()
                .map(out -> sampleInto(out, run, plan, monitor, notes))
                .orElseGet(() -> sample(run, plan, monitor, Checkpoints.NONE));
        Warnings.of(posterior, notes);
        return posterior;
    }

    private static Posterior sample(Run run, FitPlan plan, Monitor monitor, Checkpoints checkpoints) {
        Posterior posterior = Sampling.finish(run, plan.threadCount(), monitor, checkpoints);
        if (!plan.probes() || run.settings().draws().isPresent()) {
            return posterior;
        }
        try {
            return Probe.of(posterior, plan.threadCount(), monitor);
        } catch (CancellationException e) {
            // An interrupt would break the writing, so it waits.
            boolean interrupted = Thread.interrupted();
            checkpoints.save(posterior.run());
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            throw e;
        }
    }

    private static Posterior sampleInto(Path out, Run run, FitPlan plan, Monitor monitor, Notes notes) {
        CheckpointFile checkpoint = new CheckpointFile(out, notes);
        Posterior posterior = sample(run, plan, monitor, checkpoint);
        try {
            FitFile.write(posterior, out);
        } catch (InputException fault) {
            Warnings.of(posterior, notes);
            throw UnsavedFit.rescue(posterior, fault);
        }
        checkpoint.remove();
        return posterior;
    }

    private static void requireSame(BoundModel saved, BoundModel given, Path file) {
        boolean sameModel = saved.model().withDefaults().equals(given.model().withDefaults());
        if (!sameModel
                || !Arrays.deepEquals(bytes(saved), bytes(given))
                || !saved.encodingJson().equals(given.encodingJson())) {
            throw new InputException((sameModel ? "The data have" : "The model has") + " changed since " + file
                    + " was saved, so that fit cannot go on. Undo the change, or start a new fit without "
                    + Caller.option("resume") + ".");
        }
    }

    private static byte[][] bytes(BoundModel bound) {
        return Stream.concat(Stream.of(bound.diaryTable()), bound.subjectsTable().stream())
                .map(ArrowFiles::toBytes)
                .toArray(byte[][]::new);
    }
}
