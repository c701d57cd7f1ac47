package org.mixhawkes.sampler;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.mixhawkes.data.Problem;
import org.mixhawkes.process.Parameters;

/** The time and memory of a sweep with ten times the subjects or the follow-up. Run by {@code benchmarks/kernels}. */
public final class ScalingBenchmark {
    private static final int ROUNDS = 11;

    private ScalingBenchmark() {}

    public static void main(String[] arguments) {
        Parameters truth = Cohorts.truth(1, 0.6, 1, 0.1);
        Problem base = Cohorts.draw(400, 1096, 30, truth, 1);
        Problem wide = base.withSubjects(Collections.nCopies(10, base.subjects()).stream()
                .flatMap(List::stream)
                .toList());
        List<Entry> entries = List.of(
                start("400 subjects, 1,096 days", base, 1, 60),
                start("The same on two threads", base, 2, 60),
                start("Ten times the subjects", wide, 1, 6),
                start("Ten times the follow-up", Cohorts.draw(400, 10_960, 30, truth, 1), 1, 6));
        // They take turns, so that a change in the machine's speed falls on all alike.
        for (int round = 0; round < ROUNDS; round++) {
            for (Entry entry : entries) {
                long began = System.nanoTime();
                for (int sweep = 0; sweep < entry.sweeps; sweep++) {
                    entry.chain.sweep();
                }
                entry.milliseconds.add((System.nanoTime() - began) / 1e6 / entry.sweeps);
            }
        }
        System.out.println("| Cohort | Events | Median ms a sweep | MB a chain |\n|---|--:|--:|--:|");
        entries.forEach(ScalingBenchmark::show);
    }

    private record Entry(String name, Sweep chain, int sweeps, double megabytes, List<Double> milliseconds) {}

    private static Entry start(String name, Problem problem, int threads, int sweeps) {
        long before = heap();
        Sweep chain = (Sweep) Sampler.TUNED.start(problem, 1, 0, threads);
        for (int sweep = 0; sweep < 30; sweep++) {
            chain.warmUp();
        }
        return new Entry(name, chain, sweeps, (heap() - before) / 1e6, new ArrayList<>());
    }

    private static void show(Entry entry) {
        int events = Arrays.stream(entry.chain.state().histories)
                .mapToInt(each -> each.events.size)
                .sum();
        double median = entry.milliseconds.stream().sorted().toList().get(ROUNDS / 2);
        System.out.printf(Locale.ROOT, "| %s | %d | %.1f | %.1f |%n", entry.name, events, median, entry.megabytes);
    }

    private static long heap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
