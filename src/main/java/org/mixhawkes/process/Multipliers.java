package org.mixhawkes.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.numerics.Variates;

/**
 * One draw of what multiplies a subject's background over time. The last piece's value holds from then on.
 *
 * @param levelOfCell an index into {@code levels}
 * @param noise for each piece; 1 throughout without noise
 */
public record Multipliers(Pieces pieces, double[] levels, int[] levelOfCell, double[] noise) {
    /** Draws the multipliers of these pieces from the model, for a subject whose noise has this variance. */
    public static Multipliers draw(Pieces pieces, Levels law, double noiseVariance, Variates random) {
        return drawFrom(0, law.draw(random), pieces, law, noiseVariance, random);
    }

    /** The same from a piece on, whose level is known. Earlier pieces get that level, and no noise. */
    public static Multipliers drawFrom(
            int first, int level, Pieces pieces, Levels law, double noiseVariance, Variates random) {
        int[] levelOfCell = new int[pieces.cellCount()];
        Arrays.setAll(
                levelOfCell, cell -> cell <= pieces.cells()[first] ? level : law.next(levelOfCell[cell - 1], random));
        double[] noise = new double[pieces.size()];
        Arrays.setAll(
                noise,
                piece -> piece < first || noiseVariance == 0
                        ? 1
                        : Math.max(Levels.LEAST, noiseVariance * random.gamma(1 / noiseVariance)));
        return new Multipliers(pieces, law.values(), levelOfCell, noise);
    }

    /** The mean of each piece's multiplier, given the level of the first cell. */
    public static Multipliers meanFrom(int level, Pieces pieces, Levels law) {
        double[] means = new double[pieces.cellCount()];
        double[] byStart = law.values();
        for (int cell = 0; cell < means.length; cell++, byStart = law.meanOfNext(byStart)) {
            means[cell] = byStart[level];
        }
        return new Multipliers(pieces, means, IntStream.range(0, means.length).toArray(), ones(pieces));
    }

    /** With the noise at its mean. */
    public Multipliers withoutNoise() {
        return new Multipliers(pieces, levels, levelOfCell, ones(pieces));
    }

    private static double[] ones(Pieces pieces) {
        double[] ones = new double[pieces.size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    public double level(int piece) {
        return levels[levelOfCell[pieces.cells()[piece]]];
    }

    public double of(int piece) {
        return level(piece) * noise[piece];
    }

    /** The multiplier of each piece. */
    public double[] values() {
        return IntStream.range(0, pieces.size()).mapToDouble(this::of).toArray();
    }

    /** The index of the level in the last cell. */
    public int finalLevel() {
        return levelOfCell[levelOfCell.length - 1];
    }
}
