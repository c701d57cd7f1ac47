package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.sampler.state.History;

/** The background's integral H over each piece of the subject in hand, without its level and noise, and its derivative in α. */
final class PieceMasses {
    double[] mass = new double[0];
    double[] slope = new double[0];

    // t^α and its derivative at some edges, which subjects on one grid share.
    private double[] edges = new double[0];
    private double[] power = new double[0];
    private double[] powerSlope = new double[0];
    private double shape;
    private int known;

    private Pieces steps = new Pieces(new double[1], new int[1], 1, 1);
    private double endPower;

    /** The pieces cut again wherever the subject's covariates change. The cells of the result mean nothing. */
    static Pieces steps(Pieces pieces, Covariates covariates) {
        double[] cuts = Arrays.stream(covariates.ends())
                .filter(end -> end < pieces.end() && pieces.edge(pieces.pieceAt(end) + 1) != end)
                .toArray();
        if (cuts.length == 0) {
            return pieces;
        }
        double[] all = DoubleStream.concat(Arrays.stream(pieces.edges(), 0, pieces.size()), Arrays.stream(cuts))
                .sorted()
                .toArray();
        return new Pieces(all, pieces.cells(), all.length, pieces.end());
    }

    /** {@code factors} are those of a rhythm, or none. */
    void load(History history, Pieces pieces, Pieces ownSteps, double newShape, double[] factors) {
        steps = ownSteps;
        loadPowers(newShape);
        if (mass.length < pieces.size()) {
            mass = new double[2 * pieces.size()];
            slope = new double[mass.length];
        }
        int last = steps.size() - 1;
        double logEnd = InlineMath.log(steps.end());
        endPower = InlineMath.exp(shape * logEnd);
        StepRate scale = history.background;
        int piece = 0;
        if (scale.varies()) {
            Arrays.fill(mass, 0, pieces.size(), 0);
            Arrays.fill(slope, 0, pieces.size(), 0);
            for (int step = 0; step < last; step++) {
                double rate = scale.at(edges[step + 1]);
                mass[piece] += rate * (power[step + 1] - power[step]);
                slope[piece] += rate * (powerSlope[step + 1] - powerSlope[step]);
                piece += edges[step + 1] == pieces.edge(piece + 1) ? 1 : 0;
            }
        } else {
            double rate = scale.at(0);
            for (; piece < last; piece++) {
                mass[piece] = rate * (power[piece + 1] - power[piece]);
                slope[piece] = rate * (powerSlope[piece + 1] - powerSlope[piece]);
            }
            mass[last] = 0;
            slope[last] = 0;
        }
        mass[piece] += scale.at(steps.end()) * (endPower - power[last]);
        slope[piece] += scale.at(steps.end()) * (endPower * logEnd - powerSlope[last]);
        for (int k = 0; k < factors.length; k++) {
            mass[k] *= factors[k];
            slope[k] *= factors[k];
        }
    }

    /** The background of the loaded subject under these multipliers. */
    BackgroundRate multiplied(History history, Multipliers path, double[] factors) {
        double[] ends = new double[steps.size()];
        double[] scale = new double[ends.length];
        for (int step = 0, piece = 0; step < ends.length; step++) {
            ends[step] = steps.edge(step + 1);
            scale[step] =
                    history.background.at(ends[step]) * path.of(piece) * (factors.length == 0 ? 1 : factors[piece]);
            piece += ends[step] == path.pieces().edge(piece + 1) ? 1 : 0;
        }
        ends[ends.length - 1] = Double.POSITIVE_INFINITY;
        return new BackgroundRate(shape, ends, scale, power);
    }

    /** Gives the counts the loaded subject's exposures. */
    void addExposures(History history, Multipliers path, double[] factors, LevelCounts counts) {
        counts.begin(path);
        for (int step = 0, piece = 0; step < steps.size(); step++) {
            double end = steps.edge(step + 1);
            double exposure = (step + 1 == steps.size() ? endPower : power[step + 1]) - power[step];
            counts.add(
                    history.background.rowAt(end),
                    path.levelOfCell()[path.pieces().cells()[piece]],
                    exposure * path.noise()[piece] * (factors.length == 0 ? 1 : factors[piece]));
            piece += end == path.pieces().edge(piece + 1) ? 1 : 0;
        }
    }

    @SuppressWarnings("ReferenceEquality") // Only the same array is known to hold the same edges.
    private void loadPowers(double newShape) {
        if (newShape != shape || steps.edges() != edges) {
            shape = newShape;
            edges = steps.edges();
            known = 1;
            if (power.length < edges.length) {
                power = new double[edges.length];
                powerSlope = new double[edges.length];
            }
        }
        for (; known < steps.size(); known++) {
            double log = InlineMath.log(edges[known]);
            power[known] = InlineMath.exp(shape * log);
            powerSlope[known] = power[known] * log;
        }
    }
}
