package org.mixhawkes;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.mixhawkes.study.Study;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Threads;
import org.mixhawkes.workflow.command.StudyCommand;
import org.mixhawkes.workflow.request.Progress;
import org.mixhawkes.workflow.request.Request;

/** A checked simulation study, and how to run it. Each setting is optional, and changes and returns this object. */
public final class SimulationStudy {
    private final Options options = new Options();
    private Progress progress = Progress.NONE;

    SimulationStudy(Study study) {
        options.set(StudyCommand.STUDY, study);
    }

    /** For each scenario, in place of the study's own number. */
    public SimulationStudy replicates(int count) {
        options.set(StudyCommand.REPLICATES, count);
        return this;
    }

    /** Keeps each replicate in this folder as it ends, and runs none that is there already. */
    public SimulationStudy keep(Path folder) {
        options.set(StudyCommand.KEEP, folder);
        return this;
    }

    /** One for each processor unless given. It has no effect on the results. */
    public SimulationStudy threads(int count) {
        options.set(Threads.OPTION, count);
        return this;
    }

    /** Is told, on the calling thread, the share of the new replicates that is done. */
    public SimulationStudy progress(DoubleConsumer listener) {
        progress = (stage, done, total) -> listener.accept((double) done / (double) total);
        return this;
    }

    /** Runs the replicates that are not yet kept. An interrupt ends it with a {@code CancellationException}. */
    public StudyResult run() {
        return new StudyResult(new Request(options, Caller.JAVA, progress));
    }

    /** The results of the replicates that are kept, with none run. */
    public StudyResult kept() {
        return new StudyResult(new Request(options.with(StudyCommand.RUN, false)));
    }
}
