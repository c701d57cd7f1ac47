package org.mixhawkes;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.mixhawkes.study.Ledger;
import org.mixhawkes.study.Runner;
import org.mixhawkes.study.Study;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Threads;

/** A checked simulation study, and how to run it. Each setting is optional, and changes and returns this object. */
public final class SimulationStudy {
    private Study study;
    private Runner runner = Runner.threads(Threads.available());
    private Monitor monitor = Monitor.SILENT;

    SimulationStudy(Study study) {
        this.study = study;
    }

    /** For each scenario, in place of the study's own number. */
    public SimulationStudy replicates(int count) {
        study = study.withReplicates(count);
        return this;
    }

    /** Keeps each replicate in this folder as it ends, and runs none that is there already. */
    public SimulationStudy keep(Path folder) {
        study = study.keptIn(folder);
        return this;
    }

    /** One for each processor unless given. It has no effect on the results. */
    public SimulationStudy threads(int count) {
        runner = Runner.threads(count);
        return this;
    }

    /** Is told, on the calling thread, the share of the new replicates that is done. */
    public SimulationStudy progress(DoubleConsumer listener) {
        monitor = (stage, done, total) -> listener.accept((double) done / (double) total);
        return this;
    }

    /** Runs the replicates that are not yet kept. An interrupt ends it with a {@code CancellationException}. */
    public StudyResult run() {
        Notes notes = new Notes();
        return new StudyResult(
                new Ledger(study, notes).complete(runner, monitor).performance(), notes);
    }

    /** The results of the replicates that are kept, with none run. */
    public StudyResult kept() {
        Notes notes = new Notes();
        return new StudyResult(new Ledger(study, notes).performance(), notes);
    }
}
