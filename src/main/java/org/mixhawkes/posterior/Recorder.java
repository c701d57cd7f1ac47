package org.mixhawkes.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Problem;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.sampler.Chain;
import org.mixhawkes.text.InputException;

/** Steps one chain and keeps its draws. One thread at a time may use it, but any may ask for {@link #sweeps}. */
final class Recorder {
    private final Problem problem;
    private final Settings settings;
    private final Supplier<Chain> start;
    private final byte[] savedState;
    private final int subjectDrawLimit;
    private final AtomicLong sweeps;
    private final List<double[]> draws;
    private final List<double[]> subjectDraws;
    private int stride;

    /** Started by the first step, so that the work falls to a worker. */
    private @Nullable Chain chain;

    Recorder(Problem problem, Settings settings, Supplier<Chain> start, ChainRecord from) {
        this.problem = problem;
        this.settings = settings;
        this.start = start;
        savedState = from.state();
        subjectDrawLimit = SubjectDraws.limitPerChain(
                problem.subjects().size(), SubjectDraws.columns(problem).size(), settings.chains());
        sweeps = new AtomicLong(from.sweeps());
        draws = new ArrayList<>(from.draws());
        subjectDraws = new ArrayList<>(from.subjectDraws());
        stride = from.stride();
    }

    long sweeps() {
        return sweeps.get();
    }

    List<double[]> draws() {
        return draws;
    }

    void step() {
        if (chain == null) {
            chain = restored();
        }
        long afterWarmup = sweeps.get() + 1 - settings.warmup();
        if (afterWarmup <= 0) {
            chain.warmUp();
        } else {
            chain.sweep();
            if (afterWarmup % settings.thin() == 0) {
                keepDraw(chain);
            }
        }
        sweeps.incrementAndGet();
    }

    ChainRecord snapshot() {
        byte[] state = chain == null ? savedState : StateTransfer.save(chain::transfer);
        return new ChainRecord(sweeps.get(), List.copyOf(draws), stride, List.copyOf(subjectDraws), state);
    }

    private Chain restored() {
        Chain started = start.get();
        if (sweeps.get() > 0) {
            try {
                StateTransfer.restore(savedState, started::transfer);
            } catch (RuntimeException e) {
                throw new InputException(
                        "The saved state of a chain is damaged, so the fit cannot go on. Restore its file from a copy, or fit again.",
                        e);
            }
        }
        return started;
    }

    private void keepDraw(Chain from) {
        if (draws.size() % stride == 0) {
            subjectDraws.add(SubjectDraws.of(problem, from));
            if (subjectDraws.size() > subjectDrawLimit) {
                // What is kept then depends on the number of draws alone, not on whether that was known beforehand.
                for (int k = 1; k < subjectDraws.size(); k++) {
                    subjectDraws.remove(k);
                }
                stride *= 2;
            }
        }
        draws.add(from.parameters().toArray(problem));
    }
}
