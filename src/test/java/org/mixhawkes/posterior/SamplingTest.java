package org.mixhawkes.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.Chain;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.text.InputException;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

@Timeout(120)
class SamplingTest {
    private static final BoundModel BOUND = Toy.bind("background ~ constant(1); offspring ~ none", Toy.DIARY);

    /** An autoregression, whose subjects repeat its value and tell its sweep. */
    private static class Walk implements Chain {
        private final int number;
        private final double memory;
        long sweeps;
        private double value;

        Walk(int number, double memory) {
            this.number = number;
            this.memory = memory;
        }

        @Override
        public void warmUp() {
            sweep();
        }

        @Override
        public void sweep() {
            double noise = new SplittableRandom(((long) number << 32) + ++sweeps).nextGaussian();
            value = memory * value + (1 - memory) * noise;
        }

        @Override
        public Parameters parameters() {
            return new Parameters(1, 1, 0, 0, new double[] {value}, new double[0]);
        }

        @Override
        public Effects effects(int subject) {
            return new Effects(value, subject);
        }

        @Override
        public double finalExcitation(int subject) {
            return (double) sweeps;
        }

        @Override
        public void transfer(StateTransfer saved) {
            sweeps = saved.of((int) sweeps);
            value = saved.of(value);
        }
    }

    /** Asks for a checkpoint at every look. */
    private static final class Eager implements Checkpoints {
        final List<Run> saved = new ArrayList<>();

        @Override
        public boolean due() {
            return true;
        }

        @Override
        public void save(Run run) {
            saved.add(run);
        }
    }

    @Test
    void stopsAtTheFirstCheckThatPassesWhateverTheThreads() {
        Posterior one = finish(run(OptionalInt.empty()), 0.96, 1);
        assertThat(values(finish(run(OptionalInt.empty()), 0.96, 3))).isDeepEqualTo(values(one));
        assertThat(one.unconverged()).isEmpty();
        int first = Convergence.firstCheckFrom(Convergence.leastDraws(one.problem()));
        assertThat(one.drawsPerChain()).isGreaterThan(first);
        for (int check = first; check < one.drawsPerChain(); check = Convergence.firstCheckFrom(check + 1)) {
            assertThat(finish(run(OptionalInt.of(check)), 0.96, 1).unconverged())
                    .isNotEmpty();
        }
    }

    @Test
    void aStuckChainIsNotMistakenForAFixedOne() {
        Posterior stuck = finish(run(OptionalInt.empty()), 1, 2);
        assertThat(stuck.drawsPerChain()).isEqualTo(Convergence.MAX_DRAWS);
        assertThat(stuck.unconverged()).hasSize(1);
    }

    @Test
    void goesOnFromAnyCheckpointToTheSameDraws() {
        Eager checkpoints = new Eager();
        IntFunction<Chain> slow = number -> new Walk(number, 0.8) {
            @Override
            public void sweep() {
                super.sweep();
                if (sweeps % 50 == 0) {
                    LockSupport.parkNanos(5_000_000);
                }
            }
        };
        Posterior whole = new Sampling(run(OptionalInt.empty()), slow, Monitor.SILENT, checkpoints).finish(2);
        assertThat(values(finish(run(OptionalInt.empty()), 0.8, 1))).isDeepEqualTo(values(whole));
        assertThat(checkpoints.saved).hasSizeGreaterThan(3);
        for (Run checkpoint : checkpoints.saved) {
            assertThat(values(finish(checkpoint, 0.8, 1))).isDeepEqualTo(values(whole));
        }
    }

    @Test
    void subjectsAreThinnedEvenlyAndBelongToKnownDraws() {
        Posterior extended =
                finish(finish(run(OptionalInt.of(701)), 0.5, 2).run().withDraws(5001), 0.5, 2);
        for (Posterior posterior : List.of(extended, finish(run(OptionalInt.of(5001)), 0.5, 2))) {
            SubjectDraws kept = posterior.subjectDraws();
            // 4,000 draws over 3 chains allow 1,333 each, which one draw in 4 is the first to meet.
            assertThat(kept.count()).isEqualTo(1251);
            for (int k = 0; k < kept.count(); k++) {
                assertThat(kept.draw(k)).isEqualTo(4 * k);
                assertThat(kept.effects(2 * kept.count() + k, 1))
                        .isEqualTo(new Effects(posterior.parameters(2, 4 * k).background()[0], 1));
                assertThat(kept.excitation(2 * kept.count() + k, 1)).isEqualTo(10 + 2 * (4 * k + 1));
            }
        }
        assertThat(SubjectDraws.limitPerChain(10_000, 3, 4)).isEqualTo(200);
    }

    @Test
    void anInterruptCancelsAfterALastCheckpoint() {
        List<Run> saved = new ArrayList<>();
        Checkpoints onlyAtTheEnd = new Checkpoints() {
            @Override
            public boolean due() {
                return false;
            }

            @Override
            public void save(Run run) {
                assertThat(Thread.currentThread().isInterrupted()).isFalse();
                saved.add(run);
            }
        };
        Run endless = Run.unstarted(
                BOUND, new Settings(Sampler.TUNED, 3, Integer.MAX_VALUE, OptionalInt.of(1), 1, 1), "test", List.of());
        Monitor interrupting = (stage, done, total) -> Thread.currentThread().interrupt();
        assertThatThrownBy(() -> new Sampling(endless, n -> new Walk(n, 0), interrupting, onlyAtTheEnd).finish(2))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(saved).hasSize(1);
    }

    @Test
    void aSweepThatNeverEndsIsInterruptedAndNotSaved() throws InterruptedException {
        CountDownLatch interrupted = new CountDownLatch(1);
        Chain endless = new Walk(0, 0) {
            @Override
            public void sweep() {
                try {
                    new CountDownLatch(1).await();
                } catch (InterruptedException e) {
                    interrupted.countDown();
                    throw new CancellationException();
                }
            }
        };
        Eager checkpoints = new Eager();
        Monitor cancelling = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertThatThrownBy(() -> new Sampling(run(OptionalInt.of(5)), n -> endless, cancelling, checkpoints).finish(1))
                .isInstanceOf(CancellationException.class);
        interrupted.await();
        assertThat(checkpoints.saved).isEmpty();
    }

    @Test
    void parallelRunsEachTaskOnceAndHandsBackAFault() {
        AtomicIntegerArray calls = new AtomicIntegerArray(5);
        Parallel.run("Testing", 5, 3, Monitor.SILENT, calls::incrementAndGet);
        assertThat(calls).containsExactly(1, 1, 1, 1, 1);
        assertThatThrownBy(() -> Parallel.run("Testing", 5, 3, Monitor.SILENT, task -> {
                    throw new InputException("too many events");
                }))
                .isInstanceOf(InputException.class);
    }

    private static Run run(OptionalInt draws) {
        return Run.unstarted(BOUND, new Settings(Sampler.TUNED, 3, 10, draws, 2, 1), "test", List.of());
    }

    private static Posterior finish(Run run, double memory, int threads) {
        return new Sampling(run, number -> new Walk(number, memory), Monitor.SILENT, Checkpoints.NONE).finish(threads);
    }

    private static double[][] values(Posterior posterior) {
        return posterior.variable("background_Intercept").draws();
    }
}
