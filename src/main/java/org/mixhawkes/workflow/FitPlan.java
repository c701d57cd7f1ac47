package org.mixhawkes.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.CheckpointFile;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Threads;

/** What a user asked of a fit. What is left out takes its default, or its saved value when a fit goes on. */
public final class FitPlan {
    private static final int DEFAULT_CHAINS = 4;
    private static final int MAX_CHAINS = 1_000;

    /** Over all chains. */
    private static final int MAX_DRAWS = 10_000_000;

    private @Nullable Sampler sampler;
    private @Nullable Integer chains;
    private @Nullable Integer warmup;
    private @Nullable Integer draws;
    private @Nullable Integer thin;
    private @Nullable Long seed;
    private @Nullable Path out;
    private int threads = Threads.available();

    public FitPlan chains(int count) {
        chains = within("chains", count, 1, MAX_CHAINS);
        return this;
    }

    public FitPlan warmup(int sweeps) {
        warmup = within("warmup", sweeps, 0, Integer.MAX_VALUE);
        return this;
    }

    public FitPlan draws(int perChain) {
        draws = within("draws", perChain, 1, MAX_DRAWS);
        return this;
    }

    public FitPlan thin(int sweepsPerDraw) {
        thin = within("thin", sweepsPerDraw, 1, Integer.MAX_VALUE);
        return this;
    }

    public FitPlan seed(long value) {
        seed = value;
        return this;
    }

    public FitPlan threads(int count) {
        threads = within("threads", count, 1, Integer.MAX_VALUE);
        return this;
    }

    public FitPlan sampler(String name) {
        List<String> names = Arrays.stream(Sampler.values()).map(FitPlan::word).toList();
        if (!names.contains(name.toLowerCase(Locale.ROOT))) {
            throw new InputException("There is no sampler '" + name + "'. Choose " + Words.choice(names) + ".");
        }
        sampler = Sampler.valueOf(name.toUpperCase(Locale.ROOT));
        return this;
    }

    /** The fit is saved here, and checkpoints beside it. */
    public FitPlan out(Path path) {
        out = path;
        return this;
    }

    /** Refuses a file that could not be written, or that would replace an input, as its checkpoint might too. */
    public void requireWritable(List<Path> inputs) {
        if (out != null) {
            AtomicFile.requireWritable(out, inputs);
            AtomicFile.requireWritable(CheckpointFile.pathFor(out), inputs);
        }
    }

    Optional<Path> destination() {
        return Optional.ofNullable(out);
    }

    int threadCount() {
        return threads;
    }

    OptionalInt drawsAskedFor() {
        return draws == null ? OptionalInt.empty() : OptionalInt.of(draws);
    }

    Settings settings(Notes notes) {
        Sampler chosen = Objects.requireNonNullElse(sampler, Sampler.TUNED);
        long chosenSeed = seed != null ? seed : ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
        if (seed == null) {
            notes.note("No seed was given, so seed " + chosenSeed + " was chosen. Give it to get these draws again.");
        }
        return new Settings(
                chosen,
                Objects.requireNonNullElse(chains, DEFAULT_CHAINS),
                Objects.requireNonNullElse(warmup, chosen.defaultWarmup()),
                drawsAskedFor(),
                Objects.requireNonNullElse(thin, 1),
                chosenSeed);
    }

    static void requireRoom(Settings settings) {
        long total = (long) settings.chains() * settings.draws().orElse(0);
        if (total > MAX_DRAWS) {
            throw new InputException("The chains would keep " + total + " draws in all, and the limit is " + MAX_DRAWS
                    + ". Ask for fewer draws, and thin them instead.");
        }
    }

    void requireAgreement(Settings saved) {
        agree("sampler", sampler == null ? null : word(sampler), word(saved.sampler()));
        agree("chains", chains, saved.chains());
        agree("warmup", warmup, saved.warmup());
        agree("thin", thin, saved.thin());
        agree("seed", seed, saved.seed());
    }

    private static <T> void agree(String name, @Nullable T asked, T saved) {
        if (asked != null && !asked.equals(saved)) {
            throw new InputException("The saved fit has " + name + " " + saved + ", so it cannot go on with " + name
                    + " " + asked + ". Leave " + name + " out, or start a new fit.");
        }
    }

    private static String word(Sampler sampler) {
        return sampler.name().toLowerCase(Locale.ROOT);
    }

    private static int within(String name, int value, int least, int most) {
        if (value < least || value > most) {
            String rule = value < least ? "at least " + least : "at most " + most;
            throw new InputException(name + " must be " + rule + ", but is " + value + ".");
        }
        return value;
    }
}
