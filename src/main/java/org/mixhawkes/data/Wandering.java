package org.mixhawkes.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mixhawkes.model.Parameter;

/**
 * The random multipliers of the background, with the grid on which they are defined.
 *
 * @param cell the time between the moments at which a level may change; infinite without spells
 * @param width the length of a piece: that of a bin of noise, or else of a step of a rhythm, or else of a cell
 * @param ownBins whether a diary's bins are pieces whatever their length, so that the width serves only between them
 * @param periods the shortest and the longest that a subject's rhythm may have; none without rhythms
 * @param priors of the log of each of their parameters
 */
public record Wandering(
        double cell, double width, boolean ownBins, List<Double> periods, Map<Parameter, ParameterPrior> priors) {
    public static final Wandering NONE =
            new Wandering(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false, List.of(), Map.of());

    /** Without rhythms. */
    public Wandering(double cell, double width, boolean ownBins, Map<Parameter, ParameterPrior> priors) {
        this(cell, width, ownBins, List.of(), priors);
    }

    public boolean exists() {
        return !priors.isEmpty();
    }

    public boolean hasSpells() {
        return priors.containsKey(Parameter.VAR_SPELLS);
    }

    public boolean hasRhythm() {
        return !periods.isEmpty();
    }

    public boolean hasNoise() {
        return priors.containsKey(Parameter.VAR_NOISE);
    }

    /** The pieces of (0, end], which may lie beyond the diary. Its empty bins must not have been joined. */
    public Pieces pieces(Diary diary, double end) {
        Limits.requireImpliedBins(end / width, "Give noise() a larger width, or spells() a larger cell.");
        DoubleStream.Builder builder = DoubleStream.builder().add(0);
        double reached = 0;
        for (int k = 0; ownBins && k < diary.stretches(); k++) {
            if (!diary.stretch(k).isBin()) {
                cut(reached, diary.edges()[k + 1], builder);
            }
            reached = diary.edges()[k + 1];
            builder.add(reached);
        }
        cut(reached, end, builder);
        double[] edges = builder.add(Double.POSITIVE_INFINITY).build().toArray();
        int[] cells = new int[edges.length - 1];
        Arrays.setAll(cells, piece -> (int) (edges[piece] / cell * (1 + Pieces.ROUNDING)));
        return new Pieces(edges, cells, cells.length, end).upTo(end);
    }

    /** Adds the multiples of the width that lie between two times. */
    private void cut(double from, double to, DoubleStream.Builder edges) {
        for (long k = (long) (from / width * (1 + Pieces.ROUNDING)) + 1; k * width < to * (1 - Pieces.ROUNDING); k++) {
            edges.add(k * width);
        }
    }
}
