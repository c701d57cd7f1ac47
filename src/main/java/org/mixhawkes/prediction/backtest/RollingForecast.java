package org.mixhawkes.prediction.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.prediction.LatentDraws;
import org.mixhawkes.prediction.Purpose;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.threads.Threads;

/**
 * A particle filter that forecasts one subject's bins in turn, and takes each in only afterwards. When few posterior
 * draws are left among the particles, the subject's own chain gives new ones from the diary so far.
 */
final class RollingForecast {
    private static final int MOST_ANCESTORS = 1_000;
    private static final int FRESH_ANCESTORS = 100;

    /** The effective number of draws below which they are renewed. */
    private static final int FEWEST_ANCESTORS = 20;

    private final Subject subject;
    private final Diary joined;
    private final Pieces pieces;
    private final LatentDraws latent;
    private final Function<Parameters, Levels> laws;
    private final Variates random;
    private ForecastParticle[] particles;
    private int ancestors;
    private double now;
    private int stretch;

    /** Whether no particle could explain something that was seen. */
    private boolean lost;

    /** {@code subject} has its whole diary, and {@code place} is its own in the fit of the early data. */
    RollingForecast(Subject subject, int place, LatentDraws latent, Function<Parameters, Levels> laws, int size) {
        this.subject = subject;
        this.latent = latent;
        this.laws = laws;
        Wandering wandering = latent.problem().wandering();
        joined = subject.diary().withEmptyBinsJoined();
        pieces =
                wandering.pieces(subject.diary(), subject.diary().end() + (wandering.exists() ? wandering.width() : 0));
        random = Purpose.BACKTEST.stream(latent.seed(), subject, 0);
        now = latent.problem().subjects().get(place).diary().end();
        SubjectDraws draws = latent.draws();
        int count = Math.min(Math.min(size, MOST_ANCESTORS), draws.size());
        List<ForecastParticle> first = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int draw = draws.spaced(k, count);
            first.add(particle(k, draws.parameters(draw), draws.effects(draw, place), draws.excitation(draw, place)));
        }
        particles = new ForecastParticle[size];
        startFrom(first);
    }

    private ForecastParticle particle(int number, Parameters at, Effects effects, double excitation) {
        return new ForecastParticle(
                new ForecastParticle.Ancestor(number, at, effects, laws.apply(at)),
                pieces.upTo(now).cellCount() - 1,
                excitation);
    }

    private void startFrom(List<ForecastParticle> first) {
        ancestors = first.size();
        Arrays.setAll(particles, k -> first.get((int) ((long) k * first.size() / particles.length)));
        lost = false;
    }

    /** Bins come in order of time. */
    BinForecast next(ScoredBin bin) {
        Threads.checkInterrupt();
        takeIn(bin.from());
        if (lost || effectiveAncestors() < Math.min(FEWEST_ANCESTORS, ancestors / 4.0)) {
            renew();
            takeIn(bin.from());
        }
        Leg leg = new Leg(subject, pieces, bin.from(), bin.to());
        double[][] rates = new double[ancestors][];
        ForecastParticle[] quiet = across(leg, rates, ForecastParticle.Told.nothing(bin.seen()));
        double chance = -Math.expm1(logMeanWeight(quiet));
        ForecastParticle[] told =
                bin.seen().most() == 0 ? quiet : across(leg, rates, ForecastParticle.Told.of(bin.seen()));
        double logScore = logMeanWeight(told);
        int own = Arrays.binarySearch(subject.diary().edges(), bin.from());
        if (bin.seen().most() == 0
                || (own >= 0
                        && subject.diary().stretch(own).isBin()
                        && subject.diary().edges()[own + 1] == bin.to())) {
            // The diary says no more of this span than was scored.
            resample(told, bin.to());
        }
        return bin.isYesOrNo() && bin.outcome() == 1
                ? BinForecast.ofYesOrNo(chance, bin)
                : new BinForecast(chance, logScore);
    }

    private void takeIn(double until) {
        while (now < until) {
            while (joined.edges()[stretch + 1] <= now) {
                stretch++;
            }
            Stretch entry = joined.stretch(stretch);
            double end = Math.min(until, joined.edges()[stretch + 1]);
            int event = joined.timesUpTo(now);
            boolean timed = event < joined.times().length && joined.times()[event] <= end;
            Leg leg = new Leg(subject, pieces, now, timed ? joined.times()[event] : end);
            resample(
                    across(
                            leg,
                            new double[ancestors][],
                            timed ? new ForecastParticle.Told(entry, 1, 1, true) : ForecastParticle.Told.of(entry)),
                    leg.to);
        }
    }

    /** {@code rates} holds what is known so far of each ancestor on this leg. */
    private ForecastParticle[] across(Leg leg, double[][] rates, ForecastParticle.Told told) {
        ForecastParticle[] moved = new ForecastParticle[particles.length];
        for (int k = 0; k < moved.length; k++) {
            ForecastParticle.Ancestor ancestor = particles[k].ancestor;
            if (rates[ancestor.number()] == null) {
                rates[ancestor.number()] = leg.rates(ancestor.at(), ancestor.effects());
            }
            moved[k] = particles[k].across(leg, rates[ancestor.number()], told, random);
        }
        return moved;
    }

    private static double logMeanWeight(ForecastParticle[] moved) {
        double highest = Double.NEGATIVE_INFINITY;
        for (ForecastParticle particle : moved) {
            highest = Math.max(highest, particle.logWeight);
        }
        double sum = 0;
        for (ForecastParticle particle : moved) {
            sum += InlineMath.exp(particle.logWeight - highest);
        }
        return Double.isFinite(highest) ? highest + Math.log(sum / moved.length) : highest;
    }

    /** Systematic, so that a draw is lost only as its weight demands. */
    private void resample(ForecastParticle[] moved, double time) {
        double logMean = logMeanWeight(moved);
        lost |= !Double.isFinite(logMean);
        double reached = -random.uniform();
        for (int k = 0, from = -1; k < moved.length && !lost; k++) {
            while (reached < k && from + 1 < moved.length) {
                reached += InlineMath.exp(moved[++from].logWeight - logMean);
            }
            particles[k] = moved[from];
        }
        now = time;
    }

    private double effectiveAncestors() {
        double[] shares = new double[ancestors];
        for (ForecastParticle particle : particles) {
            shares[particle.ancestor.number()] += 1.0 / particles.length;
        }
        return 1 / StatUtils.sumSq(shares);
    }

    /** Goes back to the end of the last tracked time. */
    private void renew() {
        Diary past = subject.diary().upTo(now);
        now = past.end();
        stretch = 0;
        List<ForecastParticle> fresh = new ArrayList<>();
        latent.visit(
                new Subject(subject.id(), past, upTo(subject.background()), upTo(subject.offspring())),
                FRESH_ANCESTORS,
                (at, chain) -> fresh.add(particle(fresh.size(), at, chain.effects(), chain.finalExcitation())));
        startFrom(fresh);
    }

    /** Without later rows, which would move the bound of {@code max_ratio}. */
    private Covariates upTo(Covariates all) {
        int steps = all.stepAt(now) + 1;
        int[] used =
                Arrays.stream(all.rowOfStep(), 0, steps).sorted().distinct().toArray();
        double[] ends = Arrays.copyOf(all.ends(), steps);
        ends[steps - 1] = Double.POSITIVE_INFINITY;
        return new Covariates(
                        IntStream.of(used).mapToObj(row -> all.rows()[row]).toArray(double[][]::new),
                        IntStream.of(used)
                                .mapToDouble(row -> all.offsets()[row])
                                .toArray(),
                        ends,
                        Arrays.stream(all.rowOfStep(), 0, steps)
                                .map(row -> Arrays.binarySearch(used, row))
                                .toArray())
                .withGroups(all.groups());
    }
}
