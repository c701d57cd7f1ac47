package org.mixhawkes.process;

import java.util.Optional;

/**
 * What is a subject's own. The random effects ν and ω are kept as logs because ν underflows at a high variance.
 *
 * @param noiseVariance 0 without noise
 * @param finalLevel the index of the level at the end of the diary; 0 without spells
 * @param rhythm it acts over the pieces of the multipliers
 * @param multipliers what multiplies the background over time. A fit does not keep these
 */
public record Effects(
        double logBackground,
        double logOffspring,
        double noiseVariance,
        int finalLevel,
        OwnCycle rhythm,
        Optional<Multipliers> multipliers) {
    public static final Effects NONE = new Effects(0, 0);

    public Effects(double logBackground, double logOffspring) {
        this(logBackground, logOffspring, 0, 0, Optional.empty());
    }

    /** Without a rhythm. */
    public Effects(
            double logBackground,
            double logOffspring,
            double noiseVariance,
            int finalLevel,
            Optional<Multipliers> multipliers) {
        this(logBackground, logOffspring, noiseVariance, finalLevel, OwnCycle.NONE, multipliers);
    }

    public Effects with(OwnCycle cycle) {
        return new Effects(logBackground, logOffspring, noiseVariance, finalLevel, cycle, multipliers);
    }

    public Effects withLogs(double background, double offspring) {
        return new Effects(background, offspring, noiseVariance, finalLevel, rhythm, multipliers);
    }

    public Effects with(Multipliers path) {
        return new Effects(logBackground, logOffspring, noiseVariance, finalLevel, rhythm, Optional.of(path));
    }

    /** With any noise at its mean, which leaves the lasting part of the background. */
    public Effects withoutNoise() {
        return multipliers.map(path -> with(path.withoutNoise())).orElse(this);
    }
}
