package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.filter.MultiplierLaw;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.GammaEffect;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.sampler.SubjectChain;

/**
 * An importance sampler for a subject's random effects: a Gamma for ν and a Gamma for ω whose mean follows ν, and a
 * {@link NoiseProposal} and a {@link RhythmProposal}, fitted to a short chain. One draw in {@link #CYCLE} comes from a much wider copy, which keeps the weights bounded (Hesterberg
 * 1995). A poor fit costs precision and leaves the estimate unbiased.
 */
final class EffectsProposal {
    static final int CYCLE = 8;

    private static final int WARM_UP = 30;
    private static final int FEWEST_DRAWS = 100;
    private static final int MOST_DRAWS = 1000;
    private static final int FEWEST_SUBJECTS = 50;
    private static final double NARROW = 1.2;
    private static final double WIDE = 6;
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    /** The effects over their means. */
    private record Law(GammaEffect background, GammaEffect offspring) {
        Law(double backgroundVariance, double offspringVariance) {
            this(new GammaEffect(backgroundVariance), new GammaEffect(offspringVariance));
        }

        double logDensity(double logBackground, double logOffspring, double logCeiling) {
            return (background.varies() ? background.logDensity(logBackground) : 0)
                    + (offspring.varies() ? offspring.logDensity(logOffspring) : 0)
                    - offspring.logMassBelow(logCeiling, 0, 0);
        }
    }

    private final Law prior;
    private final Law narrow;
    private final Law wide;
    private final double logCeiling;
    private final double logBackgroundMean;
    private final double logOffspringMean;
    private final double slope;
    private final NoiseProposal noise;
    private final RhythmProposal rhythm;

    /**
     * @param known rough draws of the effects at these parameters; if there are none, a chain makes some
     * @param work about how much to spend on that chain, in the units of {@link Effort}
     */
    EffectsProposal(
            Problem problem, Subject subject, Parameters at, List<Effects> known, double work, long seed, int stream) {
        prior = new Law(at.backgroundVariance(), at.offspringVariance());
        logCeiling = RandomEffects.logCeiling(
                RandomEffects.maxRatio(problem), at.decay(), subject.offspring(), at.offspring());
        boolean varies = prior.background().varies()
                || prior.offspring().varies()
                || NoiseProposal.varies(at)
                || at.get(Parameter.RHYTHM_STRENGTH) > 0;
        List<Effects> draws = !varies
                ? List.of(Effects.NONE)
                : known.isEmpty() ? sample(problem, subject, at, work, seed, stream) : known;
        noise = new NoiseProposal(at, draws);
        rhythm = new RhythmProposal(problem.wandering(), subject.diary(), at, draws);
        double[] background = draws.stream().mapToDouble(Effects::logBackground).toArray();
        double[] offspring = draws.stream().mapToDouble(Effects::logOffspring).toArray();
        logBackgroundMean = at.backgroundVariance() > 0 ? LogSums.mean(background) : 0;
        SimpleRegression line = new SimpleRegression();
        for (int draw = 0; draw < draws.size(); draw++) {
            line.addData(lever(background[draw]), offspring[draw]);
        }
        slope = Math.abs(line.getR()) > 0.2 ? line.getSlope() : 0;
        Arrays.setAll(offspring, draw -> offspring[draw] - slope * lever(background[draw]));
        logOffspringMean = at.offspringVariance() > 0 ? LogSums.mean(offspring) : 0;
        double backgroundVariance = at.backgroundVariance() > 0 ? variance(background) : 0;
        double offspringVariance = at.offspringVariance() > 0 ? variance(offspring) : 0;
        narrow = new Law(NARROW * backgroundVariance, NARROW * offspringVariance);
        wide = new Law(WIDE * backgroundVariance, WIDE * offspringVariance);
    }

    private static List<Effects> sample(
            Problem problem, Subject subject, Parameters at, double work, long seed, int stream) {
        SubjectChain chain = new SubjectChain(withEffectsOf(at, problem), subject, at, seed, stream);
        for (int sweep = 0; sweep < WARM_UP; sweep++) {
            chain.warmUp();
        }
        double affordable =
                Math.min(MOST_DRAWS, work / (3 * chain.events().length + 30) / (MultiplierLaw.matters(at) ? 8 : 1));
        List<Effects> draws = new ArrayList<>();
        while (draws.size() < Math.max(FEWEST_DRAWS, affordable)) {
            chain.sweep();
            Effects drawn = chain.effects();
            draws.add(effects(drawn.logBackground(), drawn.logOffspring(), drawn.noiseVariance())
                    .with(drawn.rhythm()));
        }
        return draws;
    }

    /**
     * A plain fit's own draws of a subject's effects, each scaled so that it gives the same rates at other parameters.
     * None for a small cohort, whose parameters are too uncertain for that.
     */
    static List<Effects> fromFit(Problem problem, SubjectDraws draws, int index, Parameters at) {
        if (problem.wandering().exists()
                || problem.subjects().size() < FEWEST_SUBJECTS
                || draws.size() < 4 * FEWEST_DRAWS) {
            return List.of();
        }
        Subject subject = problem.subjects().get(index);

        Effects target = logRates(subject, at);
        int count = 2 * FEWEST_DRAWS;
        return IntStream.range(0, count)
                .map(k -> draws.spaced(k, count))
                .mapToObj(kept -> {
                    Effects rates = logRates(subject, draws.parameters(kept));
                    Effects own = draws.effects(kept, index);
                    return new Effects(
                            at.backgroundVariance() > 0
                                    ? own.logBackground() + rates.logBackground() - target.logBackground()
                                    : 0,
                            at.offspringVariance() > 0
                                    ? own.logOffspring() + rates.logOffspring() - target.logOffspring()
                                    : 0);
                })
                .toList();
    }

    /** The logs of the expected background events and of the branching ratio, at effects of 1. */
    private static Effects logRates(Subject subject, Parameters at) {
        return new Effects(
                Math.log(new BackgroundRate(subject, at, Effects.NONE)
                        .upTo(subject.diary().end())),
                subject.offspring().linearPredictor(0, at.offspring()) - Math.log(at.decay()));
    }

    boolean varies() {
        return prior.background().varies() || prior.offspring().varies() || noise.varies() || rhythm.varies();
    }

    private static Effects effects(double logBackground, double logOffspring, double noiseVariance) {
        return new Effects(logBackground, logOffspring, noiseVariance, 0, Optional.empty());
    }

    Effects centre() {
        return effects(logBackgroundMean, logOffspringMean, noise.centre(logOffspringMean))
                .with(rhythm.centre());
    }

    /** Use whole cycles of {@code index}. */
    Effects draw(long index, Variates random) {
        Law law = index % CYCLE == 0 ? wide : narrow;
        double logBackground = logBackgroundMean + law.background().drawLog(UNBOUNDED, 0, 0, random);
        double shift = logOffspringMean + slope * lever(logBackground);
        double logOffspring = shift + law.offspring().drawLog(logCeiling - shift, 0, 0, random);
        return effects(
                        logBackground,
                        logOffspring,
                        noise.draw(logOffspring, index % CYCLE == 0 ? WIDE : NARROW, random))
                .with(rhythm.draw(random));
    }

    /** The log of the prior's density over the proposal's. */
    double logWeight(Effects effects) {
        double background = effects.logBackground() - logBackgroundMean;
        double shift = logOffspringMean + slope * lever(effects.logBackground());
        double offspring = effects.logOffspring() - shift;
        double proposal = LogSums.sum(
                Math.log(CYCLE - 1)
                        + narrow.logDensity(background, offspring, logCeiling - shift)
                        + noise.logOverPrior(effects, NARROW),
                wide.logDensity(background, offspring, logCeiling - shift) + noise.logOverPrior(effects, WIDE));
        return prior.logDensity(effects.logBackground(), effects.logOffspring(), logCeiling)
                - proposal
                + Math.log(CYCLE)
                + rhythm.logWeight(effects.rhythm());
    }

    /** Like log ν near its mean, but level where ν is too small to matter. */
    private double lever(double logBackground) {
        return LogSums.sum(0, logBackground - logBackgroundMean) - Math.log(2);
    }

    /** 1/shape of the Gamma of greatest likelihood, by Minka's (2002) approximation. */
    private static double variance(double[] logs) {
        double spread = Math.max(1e-14, LogSums.mean(logs) - StatUtils.mean(logs));
        return 12 * spread / (3 - spread + Math.sqrt((spread - 3) * (spread - 3) + 24 * spread));
    }

    /** A variance of 0 switches an effect off, and a chain must then know nothing of it. */
    private static Problem withEffectsOf(Parameters at, Problem problem) {
        return new Problem(
                problem.subjects(),
                problem.shape(),
                at.backgroundVariance() > 0 ? problem.background() : withoutEffect(problem.background()),
                problem.offspring()
                        .map(part -> at.offspringVariance() > 0
                                ? part
                                : new Problem.Offspring(part.decay(), withoutEffect(part.regression()), UNBOUNDED)),
                withTermsOf(at, problem.wandering()),
                problem.reported());
    }

    private static Wandering withTermsOf(Parameters at, Wandering all) {
        if (at.get(Parameter.RHYTHM_STRENGTH) > 0) {
            return all;
        }
        Map<Parameter, ParameterPrior> priors = new HashMap<>(all.priors());
        priors.remove(Parameter.RHYTHM_STRENGTH);
        return MultiplierLaw.matters(at)
                ? new Wandering(all.cell(), all.width(), all.ownBins(), priors)
                : Wandering.NONE;
    }

    private static Regression withoutEffect(Regression part) {
        return new Regression(part.columns(), part.priors(), part.anchor(), Optional.empty(), part.groupings());
    }
}
