package org.mixhawkes.study;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.mixhawkes.text.InputException;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** Where replicates are computed. */
@FunctionalInterface
public interface Runner {
    String STAGE = "Replicates";

    /** The replicate of a number, from 1, in the scenario at a position, from 0. */
    record Task(int scenario, int number) implements Serializable {}

    /** Starts the tasks in their order, and hands over each replicate as it ends: on any thread, and perhaps twice. */
    void run(Study study, List<Task> tasks, Consumer<Replicate> finished, Monitor monitor);

    /** A replicate to a thread. */
    static Runner threads(int count) {
        if (count < 1) {
            throw new InputException("threads must be at least 1, but is " + count + ".");
        }
        return (study, tasks, finished, monitor) -> Parallel.run(
                STAGE, tasks.size(), count, monitor, index -> finished.accept(study.run(tasks.get(index))));
    }
}
