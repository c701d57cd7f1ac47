package org.mixhawkes.threads;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Threads that work while their caller watches. Closing interrupts them. */
public final class Workers implements AutoCloseable {
    private static final long WATCH_MILLIS = 50;

    private final int threads;
    private final Monitor monitor;
    private final ExecutorService pool;

    /** The caller's interrupt is held back until closing, since it would break the writing of a checkpoint. */
    private boolean interrupted;

    public Workers(int threads, Monitor monitor) {
        this.threads = threads;
        this.monitor = monitor;
        pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "mixhawkes-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    public static CancellationException cancellation() {
        return new CancellationException("Cancelled.");
    }

    public boolean cancelled() {
        interrupted |= Thread.interrupted();
        return interrupted || monitor.cancelled();
    }

    /** Runs {@code work} once on each thread, and {@code watch} on this one until they end. Rethrows a failure. */
    public void run(Runnable work, Runnable watch) {
        CompletionService<Boolean> finished = new ExecutorCompletionService<>(pool);
        for (int thread = 0; thread < threads; thread++) {
            var unused = finished.submit(work, true);
        }
        for (int running = threads; running > 0; ) {
            try {
                Future<Boolean> result = finished.poll(WATCH_MILLIS, TimeUnit.MILLISECONDS);
                if (result != null) {
                    running--;
                    result.get();
                }
            } catch (InterruptedException e) {
                interrupted = true;
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
            }
            watch.run();
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
