package org.mixhawkes.prediction.backtest;

import org.mixhawkes.data.Stretch;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.GammaEffect;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;

/** One guess at a subject's present state: a posterior draw, with a level, a noise and an excitation that move on. */
final class ForecastParticle {
    /** The events of a leg, beyond what its background explains, at which a particle has exploded. */
    private static final int RUNAWAY = 5_000;

    /** A posterior draw, numbered among those of a filter. */
    record Ancestor(int number, Parameters at, Effects effects, Levels levels) {}

    /** What a diary says of a leg: a range for its reported events, or one event at its very end. */
    record Told(Stretch stretch, int fewest, int most, boolean atEnd) {
        static Told of(Stretch stretch) {
            return new Told(stretch, stretch.count(), stretch.isTracked() ? stretch.most() : Stretch.OPEN, false);
        }

        static Told nothing(Stretch stretch) {
            return new Told(stretch, 0, 0, false);
        }
    }

    final Ancestor ancestor;
    private int cell;
    private int piece = -1;
    private int level;
    private double noise = 1;
    private double excitation;

    /** Of the last crossing. */
    double logWeight;

    ForecastParticle(Ancestor ancestor, int cell, double excitation) {
        this.ancestor = ancestor;
        this.cell = cell;
        this.excitation = excitation;
        level = ancestor.effects().finalLevel();
    }

    /**
     * A copy at the end of a leg. The mean of its weight is the probability of what was told. Reported events are
     * placed by a proposal until there are enough, come freely until there are the most, and are then held back.
     */
    ForecastParticle across(Leg leg, double[] rates, Told told, Variates random) {
        ForecastParticle next = new ForecastParticle(ancestor, cell, excitation);
        next.piece = piece;
        next.level = level;
        next.noise = noise;
        next.cross(leg, rates, told, random);
        next.logWeight = Double.isNaN(next.logWeight) ? Double.NEGATIVE_INFINITY : next.logWeight;
        return next;
    }

    private void cross(Leg leg, double[] rates, Told told, Variates random) {
        double decay = ancestor.at().decay();
        double reported = told.stretch().isTracked()
                ? ancestor.at().reported(told.stretch().recording())
                : 1;
        double room = RUNAWAY + 100.0 * told.fewest();
        int seen = 0;
        double now = leg.from;
        double placed = told.atEnd() ? leg.to : place(told.fewest(), now, leg.to, reported, random);
        for (int cut = 0; cut < leg.ends.length; cut++) {
            double end = leg.ends[cut];
            if (leg.pieceOfCut[cut] != piece) {
                enter(leg, cut, rates[2 * cut] * reported, told.atEnd() ? 0 : told.fewest(), random);
            }
            double rate = rates[2 * cut] * ancestor.levels().values()[level] * noise;
            room += 100 * rate * (end - now);
            while (true) {
                boolean free = seen >= told.fewest() && seen < told.most();
                double share = free ? 1 : 1 - reported;
                double drawn = share == 0
                        ? Double.POSITIVE_INFINITY
                        : now
                                + Math.min(
                                        random.exponential() / (share * rate),
                                        Arrivals.offspringWait(share * excitation, decay, random));
                double next = Math.min(end, Math.min(drawn, placed));
                double fade = excitation == 0 ? 1 : InlineMath.exp(-decay * (next - now));
                logWeight -=
                        (1 - share) * (rate * (next - now) + (excitation == 0 ? 0 : excitation * (1 - fade) / decay));
                excitation *= fade;
                now = next;
                if (now == placed) {
                    logWeight += Math.log(reported * (rate + excitation));
                    excitation += rates[2 * cut + 1];
                    placed = place(told.fewest() - ++seen, now, leg.to, reported, random);
                } else if (now == end) {
                    break;
                } else if (--room > 0) {
                    excitation += rates[2 * cut + 1];
                    seen += free && (reported == 1 || random.uniform() < reported) ? 1 : 0;
                } else {
                    logWeight = Double.NEGATIVE_INFINITY;
                    return;
                }
            }
        }
    }

    /** Proposes the first of so many events: as the first of uniform times, or soon, as an offspring. */
    private double place(int left, double now, double end, double reported, Variates random) {
        if (left <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double span = end - now;
        double pull = reported * excitation;
        double even = left / span;
        double speed = pull == 0 ? even : ancestor.at().decay() + even + pull / 2;
        double soon = pull / (speed + pull / 2);
        double wait = random.uniform() < soon
                ? random.exponentialBelow(speed * span) / speed
                : -span * Math.expm1(-random.exponential() / left);
        logWeight -= Math.log((1 - soon) * even * Math.pow(1 - wait / span, left - 1)
                - soon * speed * Math.exp(-speed * wait) / Math.expm1(-speed * span));
        return Math.min(end, now + wait);
    }

    /** Half the time the noise is drawn as if the leg's events were all background, so that a bad day is within reach. */
    private void enter(Leg leg, int cut, double rate, int events, Variates random) {
        piece = leg.pieceOfCut[cut];
        for (; cell < leg.pieces.cells()[piece]; cell++) {
            level = ancestor.levels().next(level, random);
        }
        double variance = ancestor.effects().noiseVariance();
        if (variance == 0) {
            return;
        }
        double length = Math.min(leg.to, leg.pieces.edge(piece + 1)) - leg.start(cut);
        int count = (int) Math.round(events * length / (leg.to - leg.from));
        double exposure = rate * ancestor.levels().values()[level] * length;
        boolean tilted = count > 0 && random.uniform() < 0.5;
        noise = Math.max(
                Levels.LEAST,
                tilted
                        ? random.gamma(1 / variance + count) / (1 / variance + exposure)
                        : variance * random.gamma(1 / variance));
        if (count > 0) {
            logWeight -= Math.log(0.5
                    + 0.5
                            * Math.exp(count * Math.log(noise)
                                    - exposure * noise
                                    - new GammaEffect(variance).logMoment(count, exposure)));
        }
    }
}
