package org.mixhawkes.sampler;

/** A move of one subject's variables. It starts from rates that are up to date, and leaves them so. */
interface SubjectMove {
    void apply(History history, Phase phase);
}
