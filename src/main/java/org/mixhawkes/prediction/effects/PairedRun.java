package org.mixhawkes.prediction.effects;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.simulation.Simulator;

/**
 * One subject's events under two settings, from common random numbers. Each run has the model's law, and the two share
 * every event that they can: a founder or a child that the lower rate allows is in both.
 */
final class PairedRun {
    private static final int BOTH = 3;

    /** Bit s of {@code runs} says whether the event is in run s. */
    private record Birth(double time, int runs) {}

    private final Intensity[] intensities;
    private final int[] room = new int[2];
    private final DoubleStream.Builder[] times = {DoubleStream.builder(), DoubleStream.builder()};
    private final double end;
    private final Variates random;
    private final ArrayDeque<Birth> waiting = new ArrayDeque<>();
    private int alive = BOTH;

    PairedRun(Simulator set, Simulator against, double end, Variates random) {
        intensities = new Intensity[] {set.intensity(), against.intensity()};
        this.end = end;
        this.random = random;
        room[0] = set.explosionLimit(0, 0, end);
        room[1] = against.explosionLimit(0, 0, end);
        for (int run = 0; run < 2; run++) {
            BackgroundRate own = intensities[run].background();
            BackgroundRate other = intensities[1 - run].background();
            for (double time = own.nextEvent(0, end, random);
                    time <= end && alive != 0;
                    time = own.nextEvent(time, end, random)) {
                // The first run's founders bring all that are shared, so the second adds only its excess.
                boolean shared = random.uniform() * own.scaleAt(time) < other.scaleAt(time);
                if (run == 0 || !shared) {
                    grow(new Birth(time, run == 0 && shared ? BOTH : 1 << run));
                }
            }
        }
    }

    private void grow(Birth founder) {
        for (Birth birth = founder; birth != null; birth = waiting.poll()) {
            double decay = intensities[0].decay();
            double first = record(birth, 0);
            double second = record(birth, 1);
            for (double place = decay * random.exponential();
                    place < Math.max(first, second);
                    place += decay * random.exponential()) {
                double time = birth.time() + random.exponential() / decay;
                if (time <= end) {
                    waiting.add(new Birth(time, (place < first ? 1 : 0) | (place < second ? 2 : 0)));
                }
            }
        }
    }

    /** Returns the event's jump in a run, or 0 if it is not in it. */
    private double record(Birth birth, int run) {
        if (((birth.runs() & alive) >> run & 1) == 0) {
            return 0;
        }
        if (room[run]-- == 0) {
            alive &= ~(1 << run);
            return 0;
        }
        times[run].add(birth.time());
        return intensities[run].jump().at(birth.time());
    }

    /** The events of run 0 or 1 in order, or nothing if it exploded. Each run is asked for once. */
    Optional<double[]> events(int run) {
        return (alive >> run & 1) == 0
                ? Optional.empty()
                : Optional.of(times[run].build().sorted().toArray());
    }
}
