package org.mixhawkes.threads;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Shares a chain's independent tasks among threads. No task's result depends on which thread runs it. */
public final class SharedTasks {
    private final AtomicInteger next = new AtomicInteger();
    private final ForkJoinTask<?>[] helpers;

    public interface Task {
        /** No two tasks with the same worker number run at once. */
        void run(int worker, int task);
    }

    public SharedTasks(int threads) {
        helpers = new ForkJoinTask<?>[threads - 1];
    }

    /** Scratch space, indexed by worker. */
    public <T> List<T> forEachWorker(Supplier<T> make) {
        return Stream.generate(make).limit(helpers.length + 1).toList();
    }

    public void run(int tasks, Task task) {
        int called = Math.min(helpers.length, tasks - 1);
        next.set(0);
        for (int k = 0; k < called; k++) {
            int worker = k + 1;
            helpers[k] = ForkJoinTask.adapt(() -> work(worker, tasks, task)).fork();
        }
        try {
            work(0, tasks, task);
        } finally {
            for (int k = called - 1; k >= 0; k--) {
                // Parking this thread would cost more than the wait for a helper's last task.
                for (int spins = 0; spins < 5000 && !helpers[k].isDone(); spins++) {
                    Thread.onSpinWait();
                }
                helpers[k].join();
            }
        }
    }

    private void work(int worker, int tasks, Task task) {
        for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
            Threads.checkInterrupt();
            task.run(worker, k);
        }
    }
}
