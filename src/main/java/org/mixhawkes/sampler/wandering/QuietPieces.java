package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;

/**
 * The chance of no background event in each cell, at each level l: Π (1 + vlH)^(−1/v) over its pieces, or exp(−lΣH)
 * without noise. About a mass H₀, with y = l/(1 + vlH₀), a piece's log(1 + vlH) is log(1 + vlH₀) + log(1 + vy(H − H₀)).
 * The series of the last term needs only sums of powers of H − H₀, and one H₀ serves a long run of cells.
 */
final class QuietPieces {
    /** While vy|H − H₀| is below this, four terms leave an error below 1e-7 of y|H − H₀|. */
    private static final double NEAR = 0.025;

    /** The most pieces whose factors are multiplied before a log is taken. */
    private static final int RUN = 16;

    /** By cell, then by level: minus the log of that chance, and the derivative of this in log l. */
    double[] spent = new double[0];

    double[] expected = new double[0];

    // By cell: the number of pieces, and the sums of the first four powers of H − H₀.
    private double[] count = new double[0];
    private double[] firsts = new double[0];
    private double[] squares = new double[0];
    private double[] cubes = new double[0];
    private double[] fourths = new double[0];

    private final double[] coefficients = new double[RUN + 1];
    private double[] level = new double[0];
    private double variance;
    private double anchor;

    /** The largest sum of fourth powers that the anchor allows. */
    private double allowed;

    /** Cell c has the pieces from {@code starts[c]} up to {@code starts[c + 1]}. */
    void fill(double[] mass, int[] starts, double[] levels, double noiseVariance) {
        level = levels;
        variance = noiseVariance;
        int cells = starts.length - 1;
        if (count.length < cells) {
            spent = new double[cells * level.length];
            expected = new double[spent.length];
            count = new double[cells];
            firsts = new double[cells];
            squares = new double[cells];
            cubes = new double[cells];
            fourths = new double[cells];
        }
        setAnchor(0);
        int done = 0;
        for (int cell = 0; cell < cells; cell++) {
            if (!sumPowers(mass, starts[cell], starts[cell + 1], cell)) {
                expand(done, cell);
                done = cell;
                setAnchor(Math.max(0, anchor + firsts[cell] / count[cell]));
                if (!sumPowers(mass, starts[cell], starts[cell + 1], cell)) {
                    multiplyOut(mass, starts[cell], starts[cell + 1], cell * level.length);
                    done++;
                }
            }
        }
        expand(done, cells);
    }

    private void setAnchor(double mass) {
        anchor = mass;
        double reach = NEAR * (mass + 1 / (variance * level[level.length - 1]));
        allowed = reach * reach * reach * reach;
    }

    /** False if the masses lie too far from the anchor. */
    private boolean sumPowers(double[] mass, int first, int last, int cell) {
        double one = 0;
        double two = 0;
        double three = 0;
        double four = 0;
        for (int piece = first; piece < last; piece++) {
            double excess = mass[piece] - anchor;
            double square = excess * excess;
            one += excess;
            two += square;
            three += square * excess;
            four += square * square;
        }
        count[cell] = last - first;
        firsts[cell] = one;
        squares[cell] = two / 2;
        cubes[cell] = three * (1.0 / 3);
        fourths[cell] = four / 4;
        return !(four > allowed * Math.min(2, last - first));
    }

    private void expand(int from, int to) {
        int size = level.length;
        for (int k = 0; k < size && from < to; k++) {
            double z = variance * level[k] * anchor;
            double inverse = 1 / (1 + z);
            double y = level[k] * inverse;
            double x = variance * y;
            double atAnchor = z == 0 ? y * anchor : logOnePlus(z, inverse) / variance;
            double slope = y * anchor;
            double kept = y * inverse;
            for (int cell = from, at = from * size + k; cell < to; cell++, at += size) {
                double bend = x * squares[cell];
                spent[at] =
                        count[cell] * atAnchor + y * (firsts[cell] - bend + x * x * (cubes[cell] - x * fourths[cell]));
                expected[at] = count[cell] * slope + kept * (firsts[cell] - 2 * bend);
            }
        }
    }

    /** The product over a run of pieces is a polynomial in x = vl that all levels share. */
    private void multiplyOut(double[] mass, int first, int last, int base) {
        Arrays.fill(spent, base, base + level.length, 0);
        Arrays.fill(expected, base, base + level.length, 0);
        for (int run = first; run < last; run += RUN) {
            int degree = Math.min(RUN, last - run);
            coefficients[0] = 1;
            for (int n = 1; n <= degree; n++) {
                coefficients[n] = 0;
                for (int m = n; m > 0; m--) {
                    coefficients[m] += mass[run + n - 1] * coefficients[m - 1];
                }
            }
            for (int k = 0; k < level.length; k++) {
                double x = variance * level[k];
                double rest = 0;
                double restSlope = 0;
                for (int m = degree; m > 0; m--) {
                    restSlope = restSlope * x + rest;
                    rest = rest * x + coefficients[m];
                }
                double inverse = 1 / (1 + x * rest);
                spent[base + k] += logOnePlus(x * rest, inverse) / variance;
                expected[base + k] += level[k] * (rest + x * restSlope) * inverse;
            }
        }
    }

    /** The second term restores what rounding the sum has lost of a small z. */
    private static double logOnePlus(double z, double inverseSum) {
        return InlineMath.log(1 + z) + (z - (1 + z - 1)) * inverseSum;
    }
}
