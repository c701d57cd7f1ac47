package org.mixhawkes.numerics;

/** Moves may adapt during the warm-up, and are fixed while sampling. */
public enum Phase {
    WARM_UP,
    SAMPLING
}
