package org.mixhawkes.spark;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.mixhawkes.study.Replicate;
import org.mixhawkes.study.Runner;
import org.mixhawkes.study.Study;
import org.mixhawkes.threads.Monitor;

/**
 * A replicate to a task. A task gets the study's text and its own two numbers, and its result reaches the driver in an
 * accumulator as soon as it ends. So executors need no shared folder, and a task that is run again does no harm.
 */
record SparkRunner(JavaSparkContext spark) implements Runner {
    private static final long POLL_MILLIS = 250;

    @Override
    public void run(Study study, List<Task> tasks, Consumer<Replicate> finished, Monitor monitor) {
        String text = study.source().text();
        String name = study.source().name();
        CollectionAccumulator<String> results = spark.sc().collectionAccumulator();
        JavaFutureAction<Void> job = spark.parallelize(tasks, tasks.size())
                .foreachAsync(
                        task -> results.add(Study.reparse(text, name).run(task).toJson()));
        try {
            int handed = 0;
            for (boolean over = false; !over; ) {
                Thread.sleep(POLL_MILLIS);
                over = job.isDone();
                List<String> all = results.value();
                while (handed < all.size()) {
                    finished.accept(Replicate.fromJson(all.get(handed++)).orElseThrow());
                }
                monitor.progress(STAGE, handed, tasks.size());
            }
            job.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Cancelled.");
        } catch (ExecutionException e) {
            throw new IllegalStateException("Spark gave up. Submit the study again to go on from what is kept.", e);
        } finally {
            job.cancel(true);
        }
    }
}
