package org.mixhawkes.prediction.backtest;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.VonMises;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Parameters;

/**
 * A span of a diary for particles to cross, cut wherever a covariate or a multiplier may change. Within a cut the
 * background is taken at its mean.
 */
final class Leg {
    final double from;
    final double to;
    final double[] ends;
    final int[] pieceOfCut;
    final Pieces pieces;
    private final Subject subject;
    private final double[] logEdges;

    Leg(Subject subject, Pieces pieces, double from, double to) {
        this.subject = subject;
        this.pieces = pieces;
        this.from = from;
        this.to = to;
        DoubleStream.Builder cuts = DoubleStream.builder();
        for (double now = from; now < to; cuts.add(now)) {
            double after = now * (1 + ScoredBin.ROUNDING) + Double.MIN_NORMAL;
            int piece = pieces.pieceAt(after);
            double next = Math.min(endAfter(subject.background(), after), endAfter(subject.offspring(), after));
            next = Math.min(next, piece + 1 < pieces.size() ? pieces.edge(piece + 1) : to);
            now = next >= to * (1 - ScoredBin.ROUNDING) ? to : next;
        }
        ends = cuts.build().toArray();
        pieceOfCut = IntStream.range(0, ends.length)
                .map(cut -> pieces.pieceAt(middle(cut)))
                .toArray();
        logEdges = DoubleStream.concat(DoubleStream.of(from), DoubleStream.of(ends))
                .map(Math::log)
                .toArray();
    }

    private static double endAfter(Covariates covariates, double time) {
        return covariates.ends()[covariates.stepAt(time)];
    }

    double start(int cut) {
        return cut == 0 ? from : ends[cut - 1];
    }

    private double middle(int cut) {
        return (start(cut) + ends[cut]) / 2;
    }

    /** For each cut in turn, the background rate without level or noise, and the jump. */
    double[] rates(Parameters at, Effects effects) {
        double[] rates = new double[2 * ends.length];
        OwnCycle cycle = effects.rhythm();
        for (int cut = 0; cut < ends.length; cut++) {
            double log = effects.logBackground() + predictor(subject.background(), cut, at.background());
            if (cycle.strength() > 0) {
                double centre = (pieces.edge(pieceOfCut[cut]) + pieces.edge(pieceOfCut[cut] + 1)) / 2;
                log += cycle.strength() * Math.cos(2 * Math.PI * centre / cycle.period() - cycle.phase())
                        - VonMises.logNormaliser(cycle.strength());
            }
            rates[2 * cut] = InlineMath.exp(log)
                    * (at.shape() == 1
                            ? 1
                            : (InlineMath.exp(at.shape() * logEdges[cut + 1])
                                            - InlineMath.exp(at.shape() * logEdges[cut]))
                                    / (ends[cut] - start(cut)));
            rates[2 * cut + 1] = at.offspring().length == 0
                    ? 0
                    : InlineMath.exp(effects.logOffspring() + predictor(subject.offspring(), cut, at.offspring()));
        }
        return rates;
    }

    private double predictor(Covariates covariates, int cut, double[] coefficients) {
        return covariates.linearPredictor(covariates.rowOfStep()[covariates.stepAt(middle(cut))], coefficients);
    }
}
