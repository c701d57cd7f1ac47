package org.mixhawkes.posterior;

import java.util.OptionalInt;
import org.mixhawkes.sampler.Sampler;

/**
 * All that decides the draws, beside the model and the data.
 *
 * @param draws kept draws per chain; absent when sampling goes on until the chains converge
 * @param thin sweeps per kept draw
 */
public record Settings(Sampler sampler, int chains, int warmup, OptionalInt draws, int thin, long seed) {
    public Settings withDraws(int count) {
        return new Settings(sampler, chains, warmup, OptionalInt.of(count), thin, seed);
    }

    /** The sweeps, warm-up included, after which a chain has that many draws. */
    public long sweepsFor(int count) {
        return warmup + (long) count * thin;
    }
}
