package org.mixhawkes.prediction;

import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.threads.Threads;

/** What a random stream is for. A subject's streams follow from its id, so neither threads nor company move them. */
public enum Purpose {
    FITTED_REPLICATE(101),
    NEW_REPLICATE(102),
    RESIDUALS(103),
    FORECAST(104),
    LATENT_EVENTS(105),
    EFFECTS(116),
    BACKTEST(117);

    private final int key;

    Purpose(int key) {
        this.key = key;
    }

    /** Each unit of work asks for a stream, so this is also where an interrupt ends the work. */
    public Variates stream(long seed, Subject subject, int number) {
        Threads.checkInterrupt();
        long hash = subject.id().chars().asLongStream().reduce(0, (sum, letter) -> sum * 1_000_003 + letter);
        return new Variates(seed, key, hash, number);
    }
}
