package org.mixhawkes;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.request.Progress;
import org.mixhawkes.workflow.request.Request;

/** How to sample. Every setting is optional, and each method changes and returns this object. */
public final class FitOptions {
    private final Options options = new Options();
    private Progress progress = Progress.NONE;

    /** 4 unless given. */
    public FitOptions chains(int count) {
        options.set(FitPlan.CHAINS, count);
        return this;
    }

    /** Sweeps that each chain discards. */
    public FitOptions warmup(int sweeps) {
        options.set(FitPlan.WARMUP, sweeps);
        return this;
    }

    /** Draws that each chain keeps. Unless given, sampling goes on until the chains converge. */
    public FitOptions draws(int perChain) {
        options.set(FitPlan.DRAWS, perChain);
        return this;
    }

    public FitOptions thin(int sweepsPerDraw) {
        options.set(FitPlan.THIN, sweepsPerDraw);
        return this;
    }

    /** Unless given, one is chosen: see {@link Fit#seed}. */
    public FitOptions seed(long seed) {
        options.set(FitPlan.SEED, seed);
        return this;
    }

    /** One for each processor unless given. It has no effect on the draws. */
    public FitOptions threads(int count) {
        options.set(FitPlan.THREADS, count);
        return this;
    }

    /** As the command line's {@code --sampler}. */
    public FitOptions sampler(String name) {
        options.set(FitPlan.SAMPLER, name);
        return this;
    }

    /** Whether a fit that is sampled to convergence also asks if its clustering is a wandering rate. True unless given. */
    public FitOptions probe(boolean wanted) {
        options.set(FitPlan.PROBE, wanted);
        return this;
    }

    /** Saves the fit to this file, and checkpoints beside it for {@link MixHawkes#resume}. */
    public FitOptions out(Path file) {
        options.set(FitPlan.OUT, file);
        return this;
    }

    /** Lets {@link #out} replace a file that is not a fit. */
    public FitOptions force() {
        options.set(FileContents.FORCE, true);
        return this;
    }

    /** Is told, on the calling thread, the estimated share of the work that is done. The estimate can fall. */
    public FitOptions progress(DoubleConsumer listener) {
        progress = (stage, done, total) -> listener.accept((double) done / total);
        return this;
    }

    Request request(Options inputs) {
        return new Request(options.and(inputs), Caller.JAVA, progress);
    }
}
