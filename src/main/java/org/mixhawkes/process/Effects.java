package org.mixhawkes.process;

/** A subject's random effects, log ν and log ω. They are kept as logs because ν underflows at a high variance. */
public record Effects(double logBackground, double logOffspring) {
    public static final Effects NONE = new Effects(0, 0);
}
