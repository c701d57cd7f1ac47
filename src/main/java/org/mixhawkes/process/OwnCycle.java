package org.mixhawkes.process;

import java.util.Arrays;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Exponentials;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.numerics.VonMises;

/**
 * A subject's rhythm: the factor exp(s·cos(2πt/P − φ))/I₀(s), whose mean is 1. A piece has the value at its middle.
 *
 * @param strength s
 */
public record OwnCycle(double period, double phase, double strength) {
    public static final OwnCycle NONE = new OwnCycle(1, 0, 0);

    /** The period is log-uniform, the phase uniform and the strength exponential. */
    public static OwnCycle draw(Wandering wandering, Parameters at, Variates random) {
        if (!wandering.hasRhythm()) {
            return NONE;
        }
        double period = Math.exp(random.uniform(
                Math.log(wandering.periods().get(0)),
                Math.log(wandering.periods().get(1))));
        return new OwnCycle(
                period, random.uniform(-Math.PI, Math.PI), at.get(Parameter.RHYTHM_STRENGTH) * random.exponential());
    }

    public OwnCycle withStrength(double other) {
        return new OwnCycle(period, phase, other);
    }

    /** Sets cos(2πt/P − φ) at the middle of each piece. From one piece to the next the angle mostly turns by one step. */
    public void cosines(Pieces pieces, double[] into) {
        double speed = 2 * Math.PI / period;
        double cos = Math.cos(phase);
        double sin = -Math.sin(phase);
        double reached = 0;
        double step = 0;
        double stepCos = 1;
        double stepSin = 0;
        for (int piece = 0; piece < pieces.size(); piece++) {
            double ahead = (pieces.edge(piece) + pieces.edge(piece + 1)) / 2 - reached;
            if (Math.abs(ahead - step) > 1e-9 * step) {
                step = ahead;
                stepCos = Math.cos(speed * step);
                stepSin = Math.sin(speed * step);
            }
            reached += step;
            into[piece] = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = into[piece];
        }
    }

    /** The factor of each piece. */
    public double[] factors(Pieces pieces) {
        double[] factors = new double[pieces.size()];
        if (strength == 0) {
            Arrays.fill(factors, 1);
        } else {
            cosines(pieces, factors);
            toFactors(factors, factors.length);
        }
        return factors;
    }

    /** Turns the first cosines into factors, in place. */
    public void toFactors(double[] cosines, int size) {
        double logNormaliser = VonMises.logNormaliser(strength);
        for (int piece = 0; piece < size; piece++) {
            cosines[piece] = strength * cosines[piece] - logNormaliser;
        }
        Exponentials.inPlace(cosines, size);
    }
}
