package org.mixhawkes.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.StepRate;

/** Draws one subject's event times from the model, exactly. */
public final class Simulator {
    /** No path goes on beyond this many events, whatever its branching ratio. */
    public static final int MAX_EVENTS = 10_000_000;

    private final Subject subject;
    private final Intensity intensity;

    /** The subject gives its covariates. Its diary plays no part, but in what counts as an explosion. */
    public Simulator(Subject subject, Parameters at, Effects effects) {
        this.subject = subject;
        intensity = Intensity.of(subject, at, effects);
    }

    public Intensity intensity() {
        return intensity;
    }

    /** The events of (0, end], or nothing if there are more than {@code limit}: the process has exploded. */
    public Optional<double[]> events(double end, int limit, Variates random) {
        return events(0, 0, end, limit, random);
    }

    /** The events of (from, to], given the offspring intensity at {@code from}; nothing if more than {@code limit}. */
    public Optional<double[]> events(double from, double excitationAtFrom, double to, int limit, Variates random) {
        BackgroundRate background = intensity.background();
        StepRate jump = intensity.jump();
        double decay = intensity.decay();
        double[] times = new double[16];
        int count = 0;
        double now = from;
        double excitation = excitationAtFrom;
        double immigrant = background.nextEvent(from, to, random);
        while (true) {

            double fall = decay * random.exponential();
            double offspring = now + Arrivals.timeToFall(fall, excitation, decay);
            double next = immigrant <= offspring ? immigrant : offspring;
            next = next > now ? next : Math.nextUp(now);
            if (next > to) {
                return Optional.of(Arrays.copyOf(times, count));
            }
            if (count == limit) {
                return Optional.empty();
            }
            if (count == times.length) {
                times = Arrays.copyOf(times, 2 * count);
            }
            times[count++] = next;
            if (immigrant <= offspring) {
                excitation *= InlineMath.exp(-decay * (next - now));
                immigrant = background.nextEvent(next, to, random);
            } else {
                excitation -= fall;
            }
            excitation += jump.at(next);
            now = next;
        }
    }

    /**
     * The number of events in (from, to] beyond which a run counts as exploded. Below a branching ratio of 1 every
     * cluster ends; from 1 on, the limit lies far beyond what the background or the diary would explain.
     */
    public int explosionLimit(double from, double excitation, double to) {
        if (intensity.highestRatio(from, to) < 1) {
            return MAX_EVENTS;
        }
        double founders = intensity.background().between(from, to) + excitation / intensity.decay();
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
            excitation = intensity.excitationAfter(excitation, edges[k], drawn.get(), edges[k + 1]);
        }
        return new Path(all.build().toArray(), Double.POSITIVE_INFINITY);
    }
}
