package org.mixhawkes;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.FitPlan;

/** How to sample. Every setting is optional, and each method changes and returns this object. */
public final class FitOptions {
    private final FitPlan plan = new FitPlan();
    private Monitor monitor = Monitor.SILENT;

    /** 4 unless given. */
    public FitOptions chains(int count) {
        plan.chains(count);
        return this;
    }

    /** Sweeps that each chain discards. */
    public FitOptions warmup(int sweeps) {
        plan.warmup(sweeps);
        return this;
    }

    /** Draws that each chain keeps. Unless given, sampling goes on until the chains converge. */
    public FitOptions draws(int perChain) {
        plan.draws(perChain);
        return this;
    }

    public FitOptions thin(int sweepsPerDraw) {
        plan.thin(sweepsPerDraw);
        return this;
    }

    /** Unless given, one is chosen: see {@link Fit#seed}. */
    public FitOptions seed(long seed) {
        plan.seed(seed);
        return this;
    }

    /** One for each processor unless given. It has no effect on the draws. */
    public FitOptions threads(int count) {
        plan.threads(count);
        return this;
    }

    /** As the command line's {@code --sampler}. */
    public FitOptions sampler(String name) {
        plan.sampler(name);
        return this;
    }

    /** Saves the fit to this file, and checkpoints beside it for {@link MixHawkes#resume}. */
    public FitOptions out(Path file) {
        plan.out(file);
        return this;
    }

    /** Is told, on the calling thread, the estimated share of the work that is done. The estimate can fall. */
    public FitOptions progress(DoubleConsumer listener) {
        monitor = (stage, done, total) -> listener.accept((double) done / total);
        return this;
    }

    FitPlan plan() {
        return plan;
    }

    /** The plan, once it is known not to write over the data. */
    FitPlan plan(Data data) {
        plan.requireWritable(data.files());
        return plan;
    }

    Monitor monitor() {
        return monitor;
    }
}
