package org.mixhawkes.sampler.wandering;

import org.mixhawkes.numerics.InlineMath;

/**
 * The chance u that the family of an event has a member after the end of its gap, as the event moves back from that end.
 * With time in mean lags, u = 1 − exp(−ry) and y' = u − y from y = 1. That is y' = −(1 − r)y − gy², which has a closed
 * form while g is held, and g changes little.
 */
final class Survival {
    /** The most that ry changes in a step. */
    private static final double STEP = 0.08;

    private double ratio;
    private double slack;

    /** The chance that one child's family has such a member. It is never less than u/r. */
    double y;

    /** Roughly, the derivatives of log u in log r and in time. */
    double byRatio;

    double byTime;

    /** That of log y in log r. */
    private double leverage;

    // For the last length of step h: exp(−(1 − r)h), and its integral from 0.
    private double step;
    private double fade;
    private double span;

    void begin(double branchingRatio) {
        ratio = branchingRatio;
        slack = 1 - branchingRatio;
        y = 1;
        leverage = 0;
        byRatio = 0;
        byTime = 0;
        step = Double.NaN;
    }

    /** Moves back by so many mean lags, and returns the integral of u over them. */
    double advance(double lags) {
        double sum = 0;
        for (double left = lags; left > 0; left -= step) {
            double bend = bend(y);
            double fall = slack + bend * y;
            if (slack < 0 && (ratio > 40 || Math.abs(fall) < 1e-9)) {
                // Above a ratio of 1, u comes to rest at the chance of never dying out.
                return sum + y * left;
            }
            double speed = Math.abs(fall) * (slack < 0 ? 1 + ratio : ratio * y + 0.2 * bend * y);
            double longest = slack * left > -30 ? left : -30 / slack;
            setStep(speed * longest < STEP ? longest : STEP / speed);
            double grown = bend * y * span;
            if (grown > 1e-3) {
                // The g of the step's middle.
                grown = bend(Math.sqrt(y * y * fade / (1 + grown))) * y * span;
            }
            double next = y * fade / (1 + grown);
            sum += next
                    - y
                    + y
                            * span
                            * (grown < 1e-2 ? 1 - grown * (0.5 - grown * (1.0 / 3)) : InlineMath.log1p(grown) / grown);
            // u/y, and r(1 − u).
            double mean = 1 - fall;
            double gain = ratio * Math.max(0, 1 - mean * y);
            double before = leverage;
            leverage = (leverage + step * gain) / (1 + step * (mean - gain));
            byTime = gain / mean;
            byRatio = byTime * (1 + (before + leverage) / 2);
            byTime *= -fall;
            y = next;
        }
        return Math.max(0, sum);
    }

    private void setStep(double length) {
        if (length != step) {
            step = length;
            double x = slack * length;
            fade = InlineMath.exp(-x);
            span = length * (Math.abs(x) < 1e-4 ? 1 - x / 2 + x * x / 6 : (1 - fade) / x);
        }
    }

    /** g = (ry − u)/y². */
    private double bend(double at) {
        double x = ratio * at;
        return x < 0.5
                ? ratio
                        * ratio
                        * (1.0 / 2
                                - x * (1.0 / 6)
                                + x * x * (1.0 / 24 - x * (1.0 / 120) + x * x * (1.0 / 720 - x * (1.0 / 5040))))
                : (x - 1 + InlineMath.exp(-x)) / (at * at);
    }
}
