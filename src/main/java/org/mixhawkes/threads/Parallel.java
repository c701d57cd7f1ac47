package org.mixhawkes.threads;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Independent tasks on threads, with progress and cancellation. */
public final class Parallel {
    private Parallel() {}

    /**
     * Calls {@code task} for each of 0 to {@code tasks - 1}, in no promised order: a task that draws random numbers
     * needs a stream of its own. On cancellation or failure the tasks under way are interrupted.
     */
    public static void run(String stage, int tasks, int threads, Monitor monitor, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicInteger done = new AtomicInteger();
        try (Workers workers = new Workers(Math.max(1, Math.min(threads, tasks)), monitor)) {
            workers.run(
                    () -> {
                        int index;
                        while (!Thread.currentThread().isInterrupted() && (index = next.getAndIncrement()) < tasks) {
                            task.accept(index);
                            done.incrementAndGet();
                        }
                    },
                    () -> {
                        if (workers.cancelled()) {
                            throw Workers.cancellation();
                        }
                        monitor.progress(stage, done.get(), tasks);
                    });
        }
    }
}
