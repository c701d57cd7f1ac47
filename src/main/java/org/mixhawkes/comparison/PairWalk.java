package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.sampler.SubjectChain;
import org.mixhawkes.sampler.wandering.SummedDensity;
import org.mixhawkes.threads.Threads;

/**
 * One subject's likelihood at every draw, relative to that at the centre, where the background wanders.
 *
 * <p>A chain treats the draw s as unknown, and alternates between s and the subject's events and effects x. The density
 * of x costs a pass over the diary at each draw, so it is worked out only at the present draw and a proposed one. Given
 * such a pair and x, Barker's rule gives the chance of being at the second. The mean of that chance over x is p(y | θ₂) /
 * (p(y | θ₁) + p(y | θ₂)), as in Bennett's (1976) acceptance ratio. A {@link PairRegression} joins the pairs up.
 */
final class PairWalk {
    private static final long STREAM = 0x70616972L;
    private static final int WARM_UP = 20;
    private static final int PAIRS_PER_SWEEP = 4;
    private static final int FEWEST_PAIRS = 200;
    private static final int FEWEST_PAIRS_PER_FEATURE = 12;

    /** The centre's share of the proposals, and of the prior of s. The two cancel in Barker's rule. */
    private static final double CENTRE_SHARE = 0.2;

    /** A sweep costs about this many passes. */
    private static final int SWEEP = 5;

    private final DrawSet draws;
    private final DrawFeatures features;
    private final SubjectChain chain;
    private final SummedDensity density;
    private final ReportLikelihood reports;
    private final EffectsMap map;
    private final PairRegression pairs;
    private final Variates random;
    private final int pieces;
    private int current;
    private double work;

    PairWalk(Problem problem, Subject subject, DrawSet draws, DrawFeatures features, long seed, int stream) {
        this.draws = draws;
        this.features = features;
        random = new Variates(seed, STREAM, stream);
        chain = new SubjectChain(
                problem, subject, draws.centre(), random.source().nextLong(), stream);
        density = chain.summedDensity();
        reports = new ReportLikelihood(subject.diary(), draws);
        pairs = new PairRegression(features);
        pieces = problem.wandering()
                .pieces(subject.diary(), subject.diary().end())
                .size();
        current = draws.size() - 1;
        List<Effects> usual = new ArrayList<>();
        for (int sweep = 0; sweep < 2 * WARM_UP; sweep++) {
            chain.warmUp();
            usual.add(effects());
        }
        map = new EffectsMap(problem, subject, draws, pieces, usual.subList(WARM_UP, 2 * WARM_UP));
    }

    DrawWalk.Result run(Effort effort) {
        double wanted = Math.max(FEWEST_PAIRS, FEWEST_PAIRS_PER_FEATURE * features.size());
        while (true) {
            while (pairs.size() < wanted) {
                step();
            }
            DrawWalk.Result result = pairs.fit();
            double variance = Math.max(result.scatter(), result.levelVariance());
            // Scatter is a bias, which adds up over subjects faster than a variance does.
            if (variance <= effort.mcse() * effort.mcse() || !effort.allowsMore(work, 10 * variance)) {
                return result;
            }
            wanted *= Math.max(1.3, Math.min(3, effort.work() / work));
        }
    }

    private void step() {
        Threads.checkInterrupt();
        chain.sweep();
        density.sumOut();
        Effects effects = effects();
        double[] ofDiary = new double[draws.size()];
        reports.addTo(ofDiary, chain.events());
        double here = map.logPrior(current, effects) + density.logDensity() + ofDiary[current];
        for (int pair = 0; pair < PAIRS_PER_SWEEP; pair++) {
            int other = random.uniform() < CENTRE_SHARE ? draws.size() - 1 : random.below(draws.size() - 1);
            EffectsMap.Moved moved = map.move(effects, current, other);
            double there = other == current ? here : logDensity(other, moved.effects()) + ofDiary[other];
            double chance = 1 / (1 + Math.exp(here - there - moved.logJacobian()));
            pairs.add(current, other, chance);
            if (random.uniform() < chance) {
                current = other;
                effects = moved.effects();
                here = there;
            }
        }
        chain.moveTo(draws.at[current], effects);
        density.drawAgain();
        work += (SWEEP + 1 + PAIRS_PER_SWEEP) * (100 + pieces / 2.0 + 3.0 * chain.events().length);
    }

    /** Without the multipliers. */
    private Effects effects() {
        Effects drawn = chain.effects();
        return new Effects(
                drawn.logBackground(),
                drawn.logOffspring(),
                drawn.noiseVariance(),
                0,
                drawn.rhythm(),
                Optional.empty());
    }

    private double logDensity(int draw, Effects effects) {
        double logPrior = map.logPrior(draw, effects);
        if (logPrior == Double.NEGATIVE_INFINITY) {
            return logPrior;
        }
        chain.moveTo(draws.at[draw], effects);
        double logDensity = density.logDensity();
        // The pass gives NaN where the density has underflowed, and the sampler rejects such values too.
        return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logPrior + logDensity;
    }
}
