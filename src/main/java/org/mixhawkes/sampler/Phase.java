package org.mixhawkes.sampler;

/** Moves may adapt during the warm-up, and are fixed while sampling. */
enum Phase {
    WARM_UP,
    SAMPLING
}
