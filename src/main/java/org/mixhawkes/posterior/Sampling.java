package org.mixhawkes.posterior;

import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.sampler.Chain;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Workers;

/**
 * Takes a run to its end on threads. Each thread gives a short turn to the chain that is furthest behind, so that the
 * load is even whatever the number of chains. Time decides who sweeps when, but never what is drawn or where it stops.
 */
public final class Sampling {
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

    /** How long sweeps under way may take to end after a cancellation, for the sake of a last checkpoint. */
    private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private final Run start;
    private final Settings settings;
    private final Monitor monitor;
    private final Checkpoints checkpoints;
    private final List<Recorder> recorders;
    private volatile boolean pausing;
    private boolean cancelled;
    private long cancelledAt;

    public Sampling(Run start, IntFunction<Chain> chains, Monitor monitor, Checkpoints checkpoints) {
        this.start = start;
        this.monitor = monitor;
        this.checkpoints = checkpoints;
        settings = start.settings();
        Problem problem = start.bound().problem();
        recorders = IntStream.range(0, settings.chains())
                .mapToObj(number -> new Recorder(
                        problem,
                        settings,
                        () -> chains.apply(number),
                        start.chains().get(number)))
                .toList();
    }

    public static Posterior finish(Run run, int threads, Monitor monitor, Checkpoints checkpoints) {
        Settings settings = run.settings();
        IntFunction<Chain> chains = number ->
                settings.sampler().start(run.bound().problem(), settings.seed(), number, threads / settings.chains());
        return new Sampling(run, chains, monitor, checkpoints).finish(threads);
    }

    public Posterior finish(int threads) {
        try (Workers workers = new Workers(Math.min(threads, settings.chains()), monitor)) {
            if (settings.draws().isPresent()) {
                int draws = settings.draws().getAsInt();
                advance(workers, draws, draws);
            } else {
                advanceUntilConverged(workers);
            }
        }
        return new Posterior(snapshot());
    }

    private void advanceUntilConverged(Workers workers) {
        Problem problem = start.bound().problem();
        Convergence convergence = new Convergence();
        int draws = Convergence.firstCheckFrom(Math.max(start.drawsBegun(), Convergence.leastDraws(problem)));
        while (true) {
            advance(workers, draws, convergence.expectedDraws(draws));
            List<List<double[]>> chains =
                    recorders.stream().map(Recorder::draws).toList();
            if (draws >= Convergence.MAX_DRAWS
                    || convergence.check(Convergence.judged(problem, chains, Variables.of(problem, chains)))) {
                return;
            }
            draws = Convergence.firstCheckFrom(draws + 1);
        }
    }

    private void advance(Workers workers, int draws, int expectedDraws) {
        long target = settings.sweepsFor(draws);
        Queue<Recorder> waiting =
                new PriorityBlockingQueue<>(settings.chains(), Comparator.comparingLong(Recorder::sweeps));
        recorders.stream().filter(recorder -> recorder.sweeps() < target).forEach(waiting::add);
        while (!waiting.isEmpty()) {
            pausing = false;
            workers.run(() -> takeTurns(waiting, target), () -> watch(workers, expectedDraws));
            if (pausing) {
                checkpoints.save(snapshot());
            }
            if (cancelled) {
                throw Workers.cancellation();
            }
        }
    }

    private void takeTurns(Queue<Recorder> waiting, long target) {
        Recorder recorder;
        while (!pausing && !Thread.currentThread().isInterrupted() && (recorder = waiting.poll()) != null) {
            long began = System.nanoTime();
            do {
                recorder.step();
            } while (recorder.sweeps() < target && System.nanoTime() - began < TURN_NANOS);
            if (recorder.sweeps() < target) {
                waiting.add(recorder);
            }
        }
    }

    private void watch(Workers workers, int expectedDraws) {
        if (cancelled) {
            if (System.nanoTime() - cancelledAt > GRACE_NANOS) {
                throw Workers.cancellation();
            }
            return;
        }
        long done = recorders.stream().mapToLong(Recorder::sweeps).sum();
        String stage = done < settings.chains() * settings.sweepsFor(0) ? "Warming up" : "Sampling";
        monitor.progress(stage, done, settings.chains() * settings.sweepsFor(expectedDraws));
        if (workers.cancelled()) {
            cancelled = true;
            cancelledAt = System.nanoTime();
        }
        if (cancelled || checkpoints.due()) {
            pausing = true;
        }
    }

    private Run snapshot() {
        return start.withChains(recorders.stream().map(Recorder::snapshot).toList());
    }
}
