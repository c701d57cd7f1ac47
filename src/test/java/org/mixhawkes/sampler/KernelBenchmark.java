package org.mixhawkes.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mixhawkes.numerics.Exponentials;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.cohort.EachSubject;
import org.mixhawkes.sampler.cohort.PopulationMove;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.subject.BinMove;
import org.mixhawkes.sampler.subject.EffectsMove;
import org.mixhawkes.sampler.subject.FamilyMove;
import org.mixhawkes.sampler.subject.FarMove;
import org.mixhawkes.sampler.subject.GapMove;
import org.mixhawkes.sampler.subject.ParentMove;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** One pass of each kernel over a cohort. Run by {@code benchmarks/kernels}. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelBenchmark {
    private final double[] fade = new double[1_000_000];
    private Sweep chain;
    private State state;
    private CohortMove gaps;
    private CohortMove effects;
    private CohortMove parents;
    private CohortMove parentsBins;
    private CohortMove families;
    private CohortMove far;
    private CohortMove population;

    @Setup
    public void setUp() {
        chain = (Sweep) Sampler.TUNED.start(Cohorts.draw(400, 1096, 100, Cohorts.truth(0.9, 0.6, 5, 0.2), 1), 1, 0, 1);
        state = chain.state();
        for (int sweep = 0; sweep < 50; sweep++) {
            chain.warmUp();
        }
        gaps = new EachSubject(state, terms -> List.of(new GapMove(state, terms, GapMove.Policy.EXACT)));
        effects = new EachSubject(state, terms -> List.of(new EffectsMove(state, terms)));
        parents = new EachSubject(state, terms -> List.of(new ParentMove(state, terms)));
        parentsBins = new EachSubject(
                state, terms -> List.of(new ParentMove(state, terms), new BinMove(state, BinMove.Proposal.TILTED)));
        families = new EachSubject(state, terms -> List.of(new FamilyMove(state, terms)));
        far = new EachSubject(state, terms -> List.of(new FarMove(state, terms)));
        population = new PopulationMove(state);
        System.out.println(Arrays.stream(state.histories)
                        .mapToInt(each -> each.events.size)
                        .sum() + " events");
    }

    /** The floor: Σ log λ(t_j) by the O(n) recursion, as anyone would write it. */
    @Benchmark
    public double plainLikelihood() {
        double shape = state.shape();
        double sum = 0;
        for (History history : state.histories) {
            double scale = shape * history.background.at(0);
            double jump = history.jump.at(0);
            double excitation = 0;
            double previous = 0;
            for (int j = 0; j < history.events.size; j++) {
                double time = history.events.time[j];
                excitation *= Math.exp(-state.decay() * (time - previous));
                sum += Math.log(scale * Math.pow(time, shape - 1) + excitation);
                excitation += jump;
                previous = time;
            }
        }
        return sum;
    }

    @Benchmark
    public void fadesByLibraryExp() {
        for (History history : state.histories) {
            Events events = history.events;
            for (int j = 1; j < events.size; j++) {
                fade[j] = Math.exp(-state.decay() * (events.time[j] - events.time[j - 1]));
            }
        }
    }

    @Benchmark
    public void fadesByInlineExp() {
        for (History history : state.histories) {
            Events events = history.events;
            for (int j = 1; j < events.size; j++) {
                fade[j] = InlineMath.exp(-state.decay() * (events.time[j] - events.time[j - 1]));
            }
        }
    }

    @Benchmark
    public void fadesByVectorExp() {
        for (History history : state.histories) {
            Events events = history.events;
            for (int j = 1; j < events.size; j++) {
                fade[j] = -state.decay() * (events.time[j] - events.time[j - 1]);
            }
            Exponentials.inPlace(fade, events.size);
        }
    }

    @Benchmark
    public void gaps() {
        gaps.apply(Phase.SAMPLING);
    }

    @Benchmark
    public void effects() {
        effects.apply(Phase.SAMPLING);
    }

    @Benchmark
    public void parents() {
        parents.apply(Phase.SAMPLING);
    }

    @Benchmark
    public void parentsThenBins() {
        parentsBins.apply(Phase.SAMPLING);
        state.sort();
    }

    @Benchmark
    public void families() {
        families.apply(Phase.SAMPLING);
    }

    @Benchmark
    public void far() {
        far.apply(Phase.SAMPLING);
    }

    @Benchmark
    public void population() {
        population.apply(Phase.SAMPLING);
    }

    @Benchmark
    public void sweep() {
        chain.sweep();
    }
}
