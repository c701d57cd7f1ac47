package org.mixhawkes.prediction;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.simulation.Simulator;

/** One subject's process at given parameters and random effects. One thread at a time may use it. */
public final class Dynamics {
    /** No run goes on beyond this many events, whatever its branching ratio. */
    public static final int MAX_EVENTS = 10_000_000;

    private final Subject subject;
    private final double shape;
    private final double decay;
    private final StepRate background;
    private final StepRate jump;
    private final Simulator simulator;

    public Dynamics(Subject subject, Parameters at, Effects effects) {
        this.subject = subject;
        shape = at.shape();
        decay = at.decay();
        background = new StepRate(subject.background()).set(at.background(), effects.logBackground());
        jump = new StepRate(subject.offspring()).set(at.offspring(), effects.logOffspring());
        simulator = new Simulator(subject, at, effects);
    }

    public double decay() {
        return decay;
    }

    public double jump(double time) {
        return jump.at(time);
    }

    /** b(t)·α·t^(α − 1). */
    public double backgroundRate(double time) {
        return background.at(time) * shape * Arrivals.power(time, shape) / time;
    }

    /** The expected number of background events in (from, to]. */
    public double backgroundCount(double from, double to) {
        double count = 0;
        double now = from;
        while (now < to) {
            double next = Math.min(to, background.endAfter(now));
            count += background.at(next) * (Arrivals.power(next, shape) - Arrivals.power(now, shape));
            now = next;
        }
        return count;
    }

    /**
     * The expected number of events between each edge and the next. The mean offspring intensity m follows dm/dt = aμ −
     * (δ − a)m, which is solved exactly over spans so short that the background rate μ hardly changes in them.
     */
    public double[] expectedCounts(double excitation, double[] edges) {
        double[] counts = new double[edges.length - 1];
        double mean = excitation;
        for (int k = 0; k < counts.length; k++) {
            double now = edges[k];
            while (now < edges[k + 1]) {
                double next = Math.min(edges[k + 1], Math.min(background.endAfter(now), jump.endAfter(now)));
                if (shape != 1) {
                    next = Math.min(next, now + Math.max(now / 20, (edges[k + 1] - edges[k]) / 100));
                }
                double span = next - now;
                double founders = backgroundCount(now, next);
                double inflow = jump.at(next) * founders / span;
                double net = decay - jump.at(next);
                boolean critical = Math.abs(net * span) < 1e-6;
                double reach = critical ? span : -Math.expm1(-net * span) / net;
                double integratedReach = critical ? span * span / 2 : (span - reach) / net;
                counts[k] += founders + times(mean, reach) + times(inflow, integratedReach);
                mean = times(mean, Math.exp(-net * span)) + times(inflow, reach);
                now = next;
            }
        }
        return counts;
    }

    /** A growth factor may overflow, and nothing stays nothing however it grows. */
    private static double times(double amount, double factor) {
        return amount == 0 || factor == 0 ? 0 : amount * factor;
    }

    /** The offspring intensity at {@code to}, from that at {@code from} and the events in between. */
    public double excitationAfter(double excitation, double from, double[] times, double to) {
        double sum = excitation * Math.exp(-decay * (to - from));
        for (double time : times) {
            sum += jump.at(time) * Math.exp(-decay * (to - time));
        }
        return sum;
    }

    /** The highest branching ratio that holds at some time in (from, to]. */
    public double highestRatio(double from, double to) {
        double highest = 0;
        for (double now = from; now < to; now = jump.endAfter(now)) {
            highest = Math.max(highest, jump.at(Math.nextUp(now)));
        }
        return highest / decay;
    }

    /** The events of (from, to], or nothing if there are more than {@code limit}. */
    public Optional<double[]> events(double from, double excitation, double to, int limit, Variates random) {
        return simulator.events(from, excitation, to, limit, random);
    }

    /**
     * The number of events in (from, to] beyond which a run counts as exploded. Below a branching ratio of 1 every
     * cluster ends; from 1 on, the limit lies far beyond what the background or the diary would explain.
     */
    public int explosionLimit(double from, double excitation, double to) {
        if (highestRatio(from, to) < 1) {
            return MAX_EVENTS;
        }
        double founders = backgroundCount(from, to) + excitation / decay;
        return (int) Math.min(
                MAX_EVENTS, 5_000 + 100 * founders + 20.0 * subject.diary().events());
    }

    /** A run from the first edge to the last. If it explodes, it is kept up to the edge before. */
    public Path path(double excitationAtStart, double[] edges, Variates random) {
        double start = edges[0];
        double end = edges[edges.length - 1];
        int room = explosionLimit(start, excitationAtStart, end);
        if (room == MAX_EVENTS) {
            return events(start, excitationAtStart, end, room, random)
                    .map(times -> new Path(times, Double.POSITIVE_INFINITY))
                    .orElseGet(() -> new Path(new double[0], start));
        }
        DoubleStream.Builder all = DoubleStream.builder();
        double excitation = excitationAtStart;
        for (int k = 0; k + 1 < edges.length; k++) {
            Optional<double[]> drawn = events(edges[k], excitation, edges[k + 1], room, random);
            if (drawn.isEmpty()) {
                return new Path(all.build().toArray(), edges[k]);
            }
            DoubleStream.of(drawn.get()).forEach(all);
            room -= drawn.get().length;
            excitation = excitationAfter(excitation, edges[k], drawn.get(), edges[k + 1]);
        }
        return new Path(all.build().toArray(), Double.POSITIVE_INFINITY);
    }
}
