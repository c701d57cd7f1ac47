package org.mixhawkes.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.GammaEffect;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;

/**
 * Carries a subject's effects from one draw of the population parameters to another, so that the density of its events
 * changes little. An effect of which the diary says much keeps the rate that it implies; one of which it says nothing
 * keeps its place in its law. The map back is the inverse, so a rough guess at the information costs only precision.
 */
final class EffectsMap {
    /** @param logJacobian of the logs of the effects */
    record Moved(Effects effects, double logJacobian) {}

    /** The log of a rate at an effect of 1, and the sd of the log of the effect. */
    private record Law(double middle, double sd) {
        static double looseness(Law from, Law to, double information) {
            return 1 / (1 + information * from.sd * to.sd);
        }

        static double logStretch(Law from, Law to, double looseness) {
            return from.sd == 0 ? 0 : looseness * Math.log(to.sd / from.sd);
        }

        static double carry(double logEffect, Law from, Law to, double looseness) {
            double half = (1 - looseness) * (to.middle - from.middle) / 2;
            return from.sd == 0 ? 0 : Math.exp(logStretch(from, to, looseness)) * (logEffect - half) - half;
        }
    }

    private final Subject subject;
    private final DrawSet draws;
    private final double maxRatio;
    private final int pieces;

    // The subject's usual values.
    private final double noiseScore;
    private final double strength;

    private final double[] logMass;

    /** @param usual some draws of the subject's effects at the centre */
    EffectsMap(Problem problem, Subject subject, DrawSet draws, int pieces, List<Effects> usual) {
        this.subject = subject;
        this.draws = draws;
        this.pieces = pieces;
        noiseScore = usual.stream()
                .mapToDouble(effects -> noiseScore(draws.centre(), effects))
                .average()
                .orElseThrow();
        strength = usual.stream()
                .mapToDouble(effects -> effects.rhythm().strength())
                .average()
                .orElseThrow();
        maxRatio = RandomEffects.maxRatio(problem);
        logMass = new double[draws.size()];
        Arrays.fill(logMass, Double.NaN);
    }

    /** How many standard deviations the log of the noise variance lies above its mean. */
    private static double noiseScore(Parameters at, Effects effects) {
        return NoiseProposal.varies(at) ? logNoiseEffect(at, effects) / at.get(Parameter.SD_LOG_NOISE) : 0;
    }

    private static double logNoiseEffect(Parameters at, Effects effects) {
        return NoiseProposal.varies(at) ? Math.log(effects.noiseVariance() / at.get(Parameter.VAR_NOISE)) : 0;
    }

    private static double logStrengthEffect(Parameters at, Effects effects) {
        return hasRhythm(at) ? Math.log(effects.rhythm().strength() / at.get(Parameter.RHYTHM_STRENGTH)) : 0;
    }

    private static boolean hasRhythm(Parameters at) {
        return at.get(Parameter.RHYTHM_STRENGTH) > 0;
    }

    /** The density of the logs of the effects, less a constant. */
    double logPrior(int draw, Effects effects) {
        Parameters at = draws.at[draw];
        double logCeiling = RandomEffects.logCeiling(maxRatio, at.decay(), subject.offspring(), at.offspring());
        GammaEffect background = draws.backgroundEffect[draw];
        GammaEffect offspring = draws.offspringEffect[draw];
        // A chain's effect may lie on its ceiling to within rounding.
        if (effects.logOffspring() > logCeiling + 1e-12) {
            return Double.NEGATIVE_INFINITY;
        }
        return (background.varies() ? background.logDensity(effects.logBackground()) : 0)
                + (offspring.varies() ? offspring.logDensity(effects.logOffspring()) : 0)
                - offspring.logMassBelow(logCeiling, 0, 0)
                + logStrengthEffect(at, effects)
                - Math.exp(logStrengthEffect(at, effects))
                - (NoiseProposal.varies(at)
                        ? Math.pow(noiseScore(at, effects), 2) / 2 + Math.log(at.get(Parameter.SD_LOG_NOISE))
                        : 0);
    }

    Moved move(Effects effects, int from, int to) {
        Law[] before = laws(from);
        Law[] after = laws(to);
        double[] information = information(before, after, draws.at[from], draws.at[to]);
        double[] logs = {
            effects.logBackground(),
            effects.logOffspring(),
            logNoiseEffect(draws.at[from], effects),
            logStrengthEffect(draws.at[from], effects)
        };
        double logJacobian = 0;
        for (int k = 0; k < logs.length; k++) {
            double looseness = Law.looseness(before[k], after[k], information[k]);
            logs[k] = Law.carry(logs[k], before[k], after[k], looseness);
            logJacobian += Law.logStretch(before[k], after[k], looseness);
        }
        double noise = draws.at[to].get(Parameter.VAR_NOISE) * Math.exp(logs[2]);
        OwnCycle rhythm =
                effects.rhythm().withStrength(draws.at[to].get(Parameter.RHYTHM_STRENGTH) * Math.exp(logs[3]));
        return new Moved(new Effects(logs[0], logs[1], noise, 0, rhythm, Optional.empty()), logJacobian);
    }

    /** Of ν and the expected background events; of ω and the branching ratio; of the noise variance; of the rhythm's strength. */
    private Law[] laws(int draw) {
        Parameters at = draws.at[draw];
        if (Double.isNaN(logMass[draw])) {
            logMass[draw] = Math.log(new BackgroundRate(subject, at, Effects.NONE)
                    .upTo(subject.diary().end()));
        }
        Covariates rows = subject.offspring();
        double logJump = IntStream.range(0, rows.rows().length)
                .mapToDouble(row -> rows.linearPredictor(row, at.offspring()))
                .average()
                .orElse(0);
        return new Law[] {
            new Law(logMass[draw], Math.sqrt(at.backgroundVariance())),
            new Law(logJump - Math.log(at.decay()), Math.sqrt(at.offspringVariance())),
            new Law(
                    Math.log(at.get(Parameter.VAR_NOISE)),
                    NoiseProposal.varies(at) ? at.get(Parameter.SD_LOG_NOISE) : 0),
            new Law(Math.log(at.get(Parameter.RHYTHM_STRENGTH)), hasRhythm(at) ? 1 : 0)
        };
    }

    /** Roughly, what the events say of the log of each effect. It is the same either way between two draws. */
    private double[] information(Law[] before, Law[] after, Parameters from, Parameters to) {
        double events = subject.diary().events() + 0.5;
        double end = subject.diary().end();
        double mass = Math.exp((before[0].middle + after[0].middle) / 2);
        double ratio = Math.exp((before[1].middle + after[1].middle) / 2);
        double noise = Math.exp((before[2].middle + after[2].middle + noiseScore * (before[2].sd + after[2].sd)) / 2);
        double crowding = noise * events / pieces * (1 + between(from, to, Parameter.VAR_SPELLS));
        // The mean of the levels over follow-up acts as an unknown shift of log ν.
        double shift = between(from, to, Parameter.VAR_SPELLS) / (1 + end / between(from, to, Parameter.SPELL_LENGTH));
        return new double[] {
            1 / (1 / mass + shift),
            events * ratio * ratio / (ratio + 2 * events / end / between(from, to, Parameter.DECAY)),
            pieces * Math.pow(crowding / (1 + crowding), 2) / 2,
            strength * strength * RhythmProposal.information(subject.diary(), noise, pieces)
        };
    }

    private static double between(Parameters from, Parameters to, Parameter parameter) {
        return Math.sqrt(from.get(parameter) * to.get(parameter));
    }
}
