package org.mixhawkes.simulation;

import java.util.Arrays;
import java.util.Optional;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.StepRate;

/** Draws one subject's event times from the model, exactly. */
public final class Simulator {
    private final double shape;
    private final double decay;
    private final StepRate background;
    private final StepRate jump;

    /** The subject gives its covariates; its diary plays no part. */
    public Simulator(Subject subject, Parameters at, Effects effects) {
        shape = at.shape();
        decay = at.decay();
        background = new StepRate(subject.background()).set(at.background(), effects.logBackground());
        jump = new StepRate(subject.offspring()).set(at.offspring(), effects.logOffspring());
    }

    /** The events of (0, end], or nothing if there are more than {@code limit}: the process has exploded. */
    public Optional<double[]> events(double end, int limit, Variates random) {
        return events(0, 0, end, limit, random);
    }

    /** The events of (from, to], given the offspring intensity at {@code from}; nothing if more than {@code limit}. */
    public Optional<double[]> events(double from, double excitationAtFrom, double to, int limit, Variates random) {
        double[] times = new double[16];
        int count = 0;
        double now = from;
        double excitation = excitationAtFrom;
        double immigrant = nextImmigrant(from, to, random);
        while (true) {
            double offspring = now + Arrivals.offspringWait(excitation, decay, random);
            double next = Math.max(Math.nextUp(now), Math.min(immigrant, offspring));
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
            excitation = excitation * Math.exp(-decay * (next - now)) + jump.at(next);
            now = next;
            if (immigrant <= offspring) {
                immigrant = nextImmigrant(now, to, random);
            }
        }
    }

    private double nextImmigrant(double after, double to, Variates random) {
        double from = after;
        while (from < to) {
            double stepEnd = background.endAfter(from);
            double next = Arrivals.nextBackground(from, background.at(stepEnd), shape, random);
            if (next <= stepEnd) {
                return next;
            }
            from = stepEnd;
        }
        return Double.POSITIVE_INFINITY;
    }
}
