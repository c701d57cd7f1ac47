package org.mixhawkes.filter;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;

/**
 * The law of one subject's levels and noise, with the background and the rhythm that they multiply:
 * what its {@link RateBelief}s share.
 * One thread at a time may use it.
 */
public final class MultiplierLaw {
    /** Times this close, as a share of their size, differ only by rounding. */
    private static final double ROUNDING = 1e-9;

    final Pieces pieces;
    final Levels levels;
    final double noiseVariance;

    /** The factor of each piece. */
    final double[] rhythm;

    private final BackgroundRate background;
    private final double effect;
    private final double[] massAtEdge;
    private double recentTime;
    private double recentMass;

    // By piece, for the exposure that was last asked about: each level's log chance of no background event, and that
    // chance over the lowest level's. All particles ask about the same exposure.
    private final double[] knownExposure;
    private final double[][] logEmpty;
    private final double[][] empty;

    /** The background is that at a random effect of 1. */
    MultiplierLaw(Pieces pieces, Levels levels, BackgroundRate background, Effects effects) {
        this.pieces = pieces;
        this.levels = levels;
        noiseVariance = effects.noiseVariance();
        rhythm = effects.rhythm().factors(pieces);
        this.background = background;
        effect = Math.exp(effects.logBackground());
        massAtEdge = new double[pieces.size() + 1];
        Arrays.setAll(massAtEdge, piece -> effect * background.upTo(pieces.edge(piece)));
        knownExposure = new double[pieces.size()];
        Arrays.fill(knownExposure, Double.NaN);
        logEmpty = new double[pieces.size()][levels.size()];
        empty = new double[pieces.size()][levels.size()];
    }

    /** Absent if the background does not wander at these parameters. Any drawn multipliers of the effects are ignored. */
    public static Optional<MultiplierLaw> of(Wandering wandering, Subject subject, Parameters at, Effects effects) {
        return new DiaryAtParameters(subject, at, wandering).multipliers(effects);
    }

    /** Whether a variance or a strength above 0 leaves some term of the multipliers switched on. */
    public static boolean matters(Parameters at) {
        return at.get(Parameter.VAR_SPELLS) > 0
                || at.get(Parameter.VAR_NOISE) > 0
                || at.get(Parameter.RHYTHM_STRENGTH) > 0;
    }

    /** The last piece has no end. */
    double endOf(int piece) {
        return piece + 1 == pieces.size() ? Double.POSITIVE_INFINITY : pieces.edge(piece + 1);
    }

    boolean hasEnded(int piece, double time) {
        return time * (1 + ROUNDING) >= endOf(piece);
    }

    boolean inOnePiece(double from, double to) {
        return pieces.pieceAt(from * (1 + ROUNDING) + Double.MIN_NORMAL) >= pieces.pieceAt(to * (1 - ROUNDING));
    }

    /** Whether a belief that takes in these events, which are in order, has to draw how many are background. */
    boolean isCrowded(double[] times) {
        return noiseVariance > 0
                && IntStream.range(RateBelief.CROWD, times.length)
                        .anyMatch(j -> pieces.pieceAt(times[j - RateBelief.CROWD]) == pieces.pieceAt(times[j]));
    }

    /** The background's integral up to a time in or near a piece, without multipliers. */
    double massAt(int piece, double time) {
        if (time == pieces.edge(piece + 1)) {
            return massAtEdge[piece + 1];
        }
        if (time != recentTime) {
            recentTime = time;
            recentMass = effect * background.upTo(time);
        }
        return recentMass;
    }

    /** For each level l, the log of E exp(−l·noise·H) = (1 + vlH)^(−1/v). */
    double[] logEmpty(int piece, double exposure) {
        double[] logs = logEmpty[piece];
        if (exposure != knownExposure[piece]) {
            knownExposure[piece] = exposure;
            for (int k = 0; k < logs.length; k++) {
                double mean = levels.values()[k] * exposure;
                double crowding = noiseVariance * mean;
                logs[k] = crowding < 1e-12 ? -mean : -InlineMath.log1p(crowding) / noiseVariance;
                empty[piece][k] = InlineMath.exp(logs[k] - logs[0]);
            }
        }
        return logs;
    }

    /** Follows {@link #logEmpty}, and gives those chances over the first. */
    double[] empty(int piece) {
        return empty[piece];
    }

    /** Carries the chances of the levels, which sum to 1, into the next cell. */
    void step(double[] chances) {
        double stay = levels.stay();
        double fromBelow = 0;
        for (int k = 0; k < chances.length; k++) {
            double toAbove =
                    k + 1 == chances.length ? 0 : chances[k] * levels.up(k) - chances[k + 1] * levels.down(k + 1);
            chances[k] = stay * (chances[k] + levels.creep() * (fromBelow - toAbove)) + (1 - stay) * levels.chance(k);
            fromBelow = toAbove;
        }
    }
}
