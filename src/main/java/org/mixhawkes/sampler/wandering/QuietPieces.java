package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;

/** The chance of no background event in some pieces, at each level l: Π (1 + vlH)^(−1/v), or exp(−lΣH) without noise. */
final class QuietPieces {
    /** Where masses lie this near their mean, four terms of a series about it leave an error below 1e-8 of lΣH. */
    private static final double EVEN = 0.03;

    /** The most pieces whose factors are multiplied before a log is taken. */
    private static final int RUN = 16;

    private final double[] coefficients = new double[RUN + 1];

    /**
     * Sets, from {@code base} on, minus the log of that chance, and its derivative in log l.
     *
     * @param total the sum of the masses from {@code first} up to {@code last}
     */
    void set(
            double[] mass,
            int first,
            int last,
            double total,
            double[] level,
            double variance,
            double[] spent,
            double[] expected,
            int base) {
        if (variance == 0 || first == last) {
            for (int k = 0; k < level.length; k++) {
                spent[base + k] = level[k] * total;
                expected[base + k] = level[k] * total;
            }
            return;
        }
        int count = last - first;
        double mean = total / count;
        double inverseMean = count / total;
        double squares = 0;
        double cubes = 0;
        double fourths = 0;
        for (int piece = first; piece < last; piece++) {
            double excess = mass[piece] * inverseMean - 1;
            squares += excess * excess;
            cubes += excess * excess * excess;
            fourths += excess * excess * excess * excess;
        }
        if (fourths > 2 * EVEN * EVEN * EVEN * EVEN) {
            Arrays.fill(spent, base, base + level.length, 0);
            Arrays.fill(expected, base, base + level.length, 0);
            for (int run = first; run < last; run += RUN) {
                addUneven(mass, run, Math.min(last, run + RUN), level, variance, spent, expected, base);
            }
            return;
        }
        double precision = 1 / variance;
        squares /= 2;
        cubes /= 3;
        fourths /= 4;
        for (int k = 0; k < level.length; k++) {
            // Σ log(1 + z(1 + ε)) = n·log(1 + z) + Σ log(1 + wε), where w = z/(1 + z) and Σε = 0.
            double z = variance * mean * level[k];
            double inverse = 1 / (1 + z);
            double w = z * inverse;
            spent[base + k] =
                    precision * (count * logOnePlus(z, inverse) - w * w * (squares - w * (cubes - w * fourths)));
            expected[base + k] = total * level[k] * inverse;
        }
    }

    /** The product is a polynomial in x = vl that all levels share. */
    private void addUneven(
            double[] mass,
            int first,
            int last,
            double[] level,
            double variance,
            double[] spent,
            double[] expected,
            int base) {
        int degree = last - first;
        coefficients[0] = 1;
        for (int n = 1; n <= degree; n++) {
            coefficients[n] = 0;
            for (int m = n; m > 0; m--) {
                coefficients[m] += mass[first + n - 1] * coefficients[m - 1];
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

    /** The second term restores what rounding the sum has lost of a small z. */
    private static double logOnePlus(double z, double inverseSum) {
        return InlineMath.log(1 + z) + (z - (1 + z - 1)) * inverseSum;
    }
}
