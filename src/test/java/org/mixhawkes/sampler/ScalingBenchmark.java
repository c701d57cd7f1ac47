package org.mixhawkes.sampler;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.mixhawkes.data.Problem;
import org.mixhawkes.process.Parameters;

/** The time and memory of a sweep with ten times the subjects or the follow-up. Run by {@code benchmarks/kernels}. */
public final class ScalingBenchmark {
    private ScalingBenchmark() {}

    public static void main(String[] arguments) {
        Parameters truth = Cohorts.truth(1, 0.6, 1, 0.1);
        Problem base = Cohorts.draw(400, 1096, 30, truth, 1);
        Problem wide = base.withSubjects(Collections.nCopies(10, base.subjects()).stream()
                .flatMap(List::stream)
                .toList());
        System.out.println("| Cohort | Events | ms a sweep | MB a chain |\n|---|--:|--:|--:|");
        measure(base, 1, 300);
        show("400 subjects, 1,096 days", measure(base, 1, 200));
        show("The same on two threads", measure(base, 2, 600));
        show("Ten times the subjects", measure(wide, 1, 20));
        show("Ten times the follow-up", measure(Cohorts.draw(400, 10_960, 30, truth, 1), 1, 20));
    }

    private record Cost(int events, double milliseconds, double megabytes) {}

    private static void show(String name, Cost cost) {
        System.out.printf(
                Locale.ROOT, "| %s | %d | %.1f | %.1f |%n", name, cost.events, cost.milliseconds, cost.megabytes);
    }

    private static Cost measure(Problem problem, int threads, int sweeps) {
        long before = heap();
        Sweep chain = (Sweep) Sampler.TUNED.start(problem, 1, 0, threads);
        for (int sweep = 0; sweep < 25; sweep++) {
            chain.warmUp();
        }
        long began = System.nanoTime();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            chain.sweep();
        }
        double milliseconds = (System.nanoTime() - began) / 1e6 / sweeps;
        double megabytes = (heap() - before) / 1e6;
        int events = Arrays.stream(chain.state().histories)
                .mapToInt(each -> each.events.size)
                .sum();

        return new Cost(events, milliseconds, megabytes);
    }

    private static long heap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
