package org.mixhawkes.process;

import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;

/** Waiting times of the two sources of events, by inversion (Dassios and Zhao 2013). */
public final class Arrivals {
    /** Nothing happens before this, so that t^(α − 1) stays finite at the smallest shapes. */
    private static final double EARLIEST = 1e-150;

    private Arrivals() {}

    /** t^α. */
    public static double power(double time, double shape) {
        return shape == 1 ? time : InlineMath.exp(shape * InlineMath.log(time));
    }

    /** The time t at which t^α reaches {@code power}. */
    public static double root(double power, double shape) {
        double time = shape == 1 ? power : InlineMath.exp(InlineMath.log(power) / shape);
        return time < EARLIEST ? EARLIEST : time;
    }

    /** The wait for the first offspring of an excitation that decays undisturbed; infinite if there is none. */
    public static double offspringWait(double excitation, double decay, Variates random) {
        return timeToFall(decay * random.exponential(), excitation, decay);
    }

    /** The first offspring comes when the excitation has fallen by δ times a unit exponential. */
    public static double timeToFall(double fall, double excitation, double decay) {
        return fall < excitation ? -InlineMath.log(1 - fall / excitation) / decay : Double.POSITIVE_INFINITY;
    }
}
