package org.mixhawkes.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import org.mixhawkes.data.Problem;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.CheckpointFile;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Threads;

/** What a user asked of a fit. What is left out takes its default, or its saved value when a fit goes on. */
public final class FitPlan {
    /** Over all chains. */
    private static final int MAX_DRAWS = 10_000_000;

    public static final Option<Path> OUT =
            Option.of(Path.class, "out", "FIT", "Save the fit here, with checkpoints on the way.");
    public static final Option<Integer> CHAINS =
            Option.count("chains", 1, 1_000, "Default: 4.").orElse(4);
    public static final Option<Integer> WARMUP =
            Option.count("warmup", 0, Integer.MAX_VALUE, "Sweeps that each chain discards.");
    public static final Option<Integer> DRAWS =
            Option.count("draws", 1, MAX_DRAWS, "Draws per chain. Default: until the chains converge.");
    public static final Option<Integer> THIN = Option.count(
                    "thin", 1, Integer.MAX_VALUE, "Sweeps per draw. Default: 1.")
            .orElse(1);
    public static final Option<Long> SEED = Option.of(Long.class, "seed", "N", "Default: one is chosen and printed.");
    public static final Option<Integer> THREADS =
            Threads.OPTION.withHelp("Default: all processors. No effect on the draws.");
    public static final Option<Sampler> SAMPLER = Option.choice(
                    "sampler", Sampler.values(), "tuned (the default) or gibbs.")
            .orElse(Sampler.TUNED);
    public static final Option<Boolean> PROBE = Option.flag(
                    "probe", "Leave out the side fit that asks whether the clustering is a wandering rate.")
            .orElse(true);
    public static final List<Option<?>> OPTIONS = List.of(CHAINS, WARMUP, DRAWS, THIN, SEED, THREADS, SAMPLER, PROBE);

    private final Options options;

    public FitPlan(Options options) {
        this.options = options;
    }

    /** A seed for a call that gave none, with a note of how to get the same {@code results} again. */
    public static long chooseSeed(String results, Notes notes) {
        long seed = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
        notes.note("No seed was given, so seed " + seed + " was chosen. Give it to get these " + results + " again.");
        return seed;
    }

    /** Refuses a file that could not be written, or that would replace an input, as its checkpoint might too. */
    public void requireWritable(List<Path> inputs) {
        destination().ifPresent(out -> {
            AtomicFile.requireWritable(out, inputs);
            FileContents.FIT.requireSameKind(out, options);
            AtomicFile.requireWritable(CheckpointFile.pathFor(out), inputs);
        });
    }

    Optional<Path> destination() {
        return options.find(OUT);
    }

    boolean probes() {
        return options.get(PROBE);
    }

    int threadCount() {
        return options.get(THREADS);
    }

    OptionalInt drawsAskedFor() {
        return options.find(DRAWS).map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    Settings settings(Problem problem, Notes notes) {
        Sampler sampler = options.get(SAMPLER);
        int warmup = options.find(WARMUP).orElse(sampler.defaultWarmup(problem));
        long seed = options.find(SEED).orElseGet(() -> chooseSeed("draws", notes));
        return new Settings(sampler, options.get(CHAINS), warmup, drawsAskedFor(), options.get(THIN), seed);
    }

    static void requireRoom(Settings settings) {
        long total = (long) settings.chains() * settings.draws().orElse(0);
        if (total > MAX_DRAWS) {
            throw new InputException("The chains would keep " + total + " draws in all, and the limit is " + MAX_DRAWS
                    + ". Ask for fewer draws, and thin them instead.");
        }
    }

    void requireAgreement(Settings saved) {
        agree(SAMPLER.map(FitPlan::word), word(saved.sampler()));
        agree(CHAINS, saved.chains());
        agree(WARMUP, saved.warmup());
        agree(THIN, saved.thin());
        agree(SEED, saved.seed());
    }

    private <T> void agree(Option<T> option, T saved) {
        String name = option.name();
        T asked = options.find(option).orElse(saved);
        if (!asked.equals(saved)) {
            throw new InputException("The saved fit has " + name + " " + saved + ", so it cannot go on with " + name
                    + " " + asked + ". Leave " + name + " out, or start a new fit.");
        }
    }

    private static String word(Sampler sampler) {
        return sampler.name().toLowerCase(Locale.ROOT);
    }
}
