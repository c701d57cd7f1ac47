package org.mixhawkes.comparison;

import java.util.List;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.numerics.VonMises;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Parameters;

/**
 * The part of an {@link EffectsProposal} for the subject's rhythm. Its posterior has a peak at each likely period, so the
 * proposal is a kernel about each draw of a short chain, mixed with the prior, which keeps the weights bounded.
 */
final class RhythmProposal {
    private static final double PRIOR_SHARE = 0.3;
    private static final int MOST_KERNELS = 200;

    /** Frequency and strength are normal, the strength folded at 0. The phase in mid-diary is von Mises. */
    private record Kernel(
            double frequency,
            double frequencySd,
            double phase,
            double concentration,
            double logNormaliser,
            double strength) {}

    private final Wandering wandering;
    private final Parameters at;
    private final double meanStrength;
    private final double middle;
    private final double strengthSd;
    private final List<Kernel> kernels;
    private final OwnCycle centre;

    /** @param draws from the subject's posterior, if it has a rhythm */
    RhythmProposal(Wandering wandering, Diary diary, Parameters at, List<Effects> draws) {
        this.wandering = wandering;
        this.at = at;
        meanStrength = at.get(Parameter.RHYTHM_STRENGTH);
        middle = diary.end() / 2;
        centre = draws.get(draws.size() - 1).rhythm();
        double information = varies()
                ? information(diary, draws.get(draws.size() - 1).noiseVariance(), diary.end() / wandering.width())
                : 1;
        strengthSd = 0.7 / Math.sqrt(information + 1 / (meanStrength * meanStrength));
        kernels = draws.stream()
                .limit(varies() ? MOST_KERNELS : 0)
                .map(Effects::rhythm)
                .map(cycle -> {
                    double concentration = 0.5 + information * cycle.strength() * Math.min(1, cycle.strength());
                    return new Kernel(
                            1 / cycle.period(),
                            Math.sqrt(3 / concentration) / (2 * Math.PI * middle),
                            phaseInMiddle(cycle),
                            concentration,
                            VonMises.logNormaliser(concentration),
                            cycle.strength());
                })
                .toList();
    }

    /** Roughly, what a diary says of the strength: a half for each event, less what noise and offspring take away. */
    static double information(Diary diary, double noiseVariance, double pieces) {
        return 0.35 / (1 / (diary.events() + 0.5) + noiseVariance / pieces);
    }

    boolean varies() {
        return meanStrength > 0;
    }

    OwnCycle centre() {
        return centre;
    }

    /** It may lie outside the range of periods, where its weight is 0. */
    OwnCycle draw(Variates random) {
        if (!varies()) {
            return OwnCycle.NONE;
        } else if (random.uniform() < PRIOR_SHARE) {
            return OwnCycle.draw(wandering, at, random);
        }
        Kernel kernel = kernels.get(random.below(kernels.size()));
        double frequency = kernel.frequency + kernel.frequencySd * random.normal();
        double phase = kernel.phase + VonMises.draw(kernel.concentration, random) + 2 * Math.PI * middle * frequency;
        return new OwnCycle(1 / frequency, phase, Math.abs(kernel.strength + strengthSd * random.normal()));
    }

    /** The log of the prior's density over the proposal's. */
    double logWeight(OwnCycle cycle) {
        if (!varies()) {
            return 0;
        }
        double shortest = wandering.periods().get(0);
        double longest = wandering.periods().get(1);
        if (!(cycle.period() >= shortest && cycle.period() <= longest)) {
            return Double.NEGATIVE_INFINITY;
        }
        // Both are densities of the frequency and the strength, and of the phase over its uniform law.
        double logPrior = Math.log(cycle.period() / Math.log(longest / shortest) / meanStrength)
                - cycle.strength() / meanStrength;
        double sum = 0;
        for (Kernel kernel : kernels) {
            double byFrequency = normal(1 / cycle.period() - kernel.frequency, kernel.frequencySd);
            if (byFrequency > 0) {
                sum += byFrequency
                        * Math.exp(kernel.concentration * Math.cos(phaseInMiddle(cycle) - kernel.phase)
                                - kernel.logNormaliser)
                        * (normal(cycle.strength() - kernel.strength, strengthSd)
                                + normal(cycle.strength() + kernel.strength, strengthSd));
            }
        }
        return -LogSums.sum(Math.log(PRIOR_SHARE), Math.log((1 - PRIOR_SHARE) * sum / kernels.size()) - logPrior);
    }

    private double phaseInMiddle(OwnCycle cycle) {
        return cycle.phase() - 2 * Math.PI * middle / cycle.period();
    }

    private static double normal(double off, double sd) {
        return InlineMath.exp(-off * off / (2 * sd * sd)) / (sd * Math.sqrt(2 * Math.PI));
    }
}
