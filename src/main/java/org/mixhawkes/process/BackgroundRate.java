package org.mixhawkes.process;

import java.util.Arrays;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;

/**
 * A subject's background rate μ(t) = b(t)·α·t^(α − 1), its integral M(t) from 0, and the inverse of that. The scale b is
 * a step function, in which every factor of the background enters. One thread at a time
 * may use it.
 */
public final class BackgroundRate {
    private static final int NEAR = 24;

    private final double shape;

    // For each step: its end, and b.
    private final double[] ends;
    private final double[] scale;

    // t^α and M(t) at the start of each step. A simulation never needs them, so they wait until they are asked for.
    private final double[] power;
    private final double[] before;
    private int accumulated = 1;

    /** The step of the last look-up. The next is most often near it. */
    private int recent;

    public BackgroundRate(Subject subject, Parameters at, Effects effects) {
        Covariates covariates = subject.background();
        Multipliers path = effects.multipliers().orElse(null);
        int pieces = path == null ? 1 : path.pieces().size();
        double[] cycle = path == null ? new double[0] : effects.rhythm().factors(path.pieces());
        double[] rates = new double[covariates.rows().length];
        double[] allEnds = new double[covariates.ends().length + pieces - 1];
        double[] scales = new double[allEnds.length];
        int size = 0;
        for (int step = 0, piece = 0; step < covariates.ends().length; size++) {
            int row = covariates.rowOfStep()[step];
            if (rates[row] == 0) {
                rates[row] = InlineMath.exp(effects.logBackground() + covariates.linearPredictor(row, at.background()));
            }
            double pieceEnd = path == null || piece == pieces - 1
                    ? Double.POSITIVE_INFINITY
                    : path.pieces().edge(piece + 1);
            allEnds[size] = Math.min(covariates.ends()[step], pieceEnd);
            scales[size] = path == null ? rates[row] : rates[row] * path.of(piece) * cycle[piece];
            step += allEnds[size] == covariates.ends()[step] ? 1 : 0;
            piece += allEnds[size] == pieceEnd ? 1 : 0;
        }
        shape = at.shape();
        ends = Arrays.copyOf(allEnds, size);
        scale = scales;
        power = new double[size];
        before = new double[size];
    }

    /** From the ends of the steps, of which the last is infinite, with each one's b and the t^α at its start. */
    public BackgroundRate(double shape, double[] ends, double[] scale, double[] power) {
        this.shape = shape;
        this.ends = ends;
        this.scale = scale;
        this.power = power;
        before = new double[ends.length];
        for (; accumulated < ends.length; accumulated++) {
            addStep(accumulated);
        }
    }

    /** b(t). */
    public double scaleAt(double time) {
        return scale[stepAt(time)];
    }

    /** μ(t). */
    public double at(double time) {
        return scale[stepAt(time)] * (shape == 1 ? 1 : shape * Arrivals.power(time, shape - 1));
    }

    /** M(t), the expected number of background events in (0, t]. */
    public double upTo(double time) {
        accumulate();
        int step = stepAt(time);
        return before[step] + scale[step] * (Arrivals.power(time, shape) - power[step]);
    }

    /** M(to) − M(from), without the digits that the subtraction would lose. */
    public double between(double from, double to) {
        double count = 0;
        double now = from;
        for (int step = stepAt(Math.nextUp(from)); now < to; step++) {
            double next = Math.min(to, ends[step]);
            count += scale[step] * (Arrivals.power(next, shape) - Arrivals.power(now, shape));
            now = next;
        }
        return count;
    }

    /** The time t at which M(t) reaches {@code mass}. */
    public double timeOf(double mass) {
        int step = 0;
        if (ends.length > 1) {
            accumulate();
            step = recent;
            if (mass >= before[Math.min(step + NEAR, ends.length - 1)] || mass < before[step]) {
                int found = Arrays.binarySearch(before, mass);
                step = Math.max(0, found >= 0 ? found : -found - 2);
            }
            while (step + 1 < ends.length && mass >= before[step + 1]) {
                step++;
            }
            recent = step;
        }
        return Arrivals.root(power[step] + Math.max(0, mass - before[step]) / scale[step], shape);
    }

    /** Draws the first background event after a time. If there is none up to {@code to}, it is some later time. */
    public double nextEvent(double after, double to, Variates random) {
        double from = after;
        for (int step = stepAt(Math.nextUp(after)); from < to; from = ends[step++]) {
            double reached = Arrivals.power(from, shape) + random.exponential() / scale[step];
            double next = Math.max(Math.nextUp(from), Arrivals.root(reached, shape));
            if (next <= ends[step]) {
                return next;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The end of the step that runs on from just after a time. */
    public double endAfter(double time) {
        return ends[stepAt(Math.nextUp(time))];
    }

    /** The end of a span from {@code time} in which μ hardly changes. Only a step makes it shorter than {@code least}. */
    double steadyUntil(double time, double least) {
        double end = endAfter(time);
        return shape == 1 ? end : Math.min(end, time + Math.max(time / 20, least));
    }

    private int stepAt(double time) {
        if (ends.length == 1) {
            return 0;
        }
        int step = recent;
        if (time > ends[Math.min(step + NEAR, ends.length - 1)] || (step >= NEAR && time <= ends[step - NEAR])) {
            int found = Arrays.binarySearch(ends, time);
            step = found >= 0 ? found : -found - 1;
        }
        while (time > ends[step]) {
            step++;
        }
        while (step > 0 && time <= ends[step - 1]) {
            step--;
        }
        recent = step;
        return step;
    }

    private void accumulate() {
        for (; accumulated < ends.length; accumulated++) {
            power[accumulated] = Arrivals.power(ends[accumulated - 1], shape);
            addStep(accumulated);
        }
    }

    private void addStep(int step) {
        before[step] = before[step - 1] + scale[step - 1] * (power[step] - power[step - 1]);
    }
}
