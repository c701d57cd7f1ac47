package org.mixhawkes.numerics;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Learns the curvature H of a log density from steps Δx and the changes of gradient Δg that they bring. With A = ΣΔxΔx'
 * and B = ΣΔgΔg', H is the positive root of HAH = B. That is exact for a normal target, and positive for any.
 */
final class LearnedCurvature {
    /** After this many rounds, a step into a steep wall no longer outweighs the others. */
    private static final int BOLD_ROUNDS = 25;

    private final int size;
    private final double[][] steps;
    private final double[][] changes;
    private int rounds;

    /** The symmetric root of H⁻¹. */
    final double[][] spread;

    private final double[][] inverseSpread;

    /** From a guess at each coordinate's standard deviation. */
    LearnedCurvature(double[] sds) {
        size = sds.length;
        steps = new double[size][size];
        changes = new double[size][size];
        spread = new double[size][size];
        inverseSpread = new double[size][size];
        for (int k = 0; k < size; k++) {
            spread[k][k] = sds[k];
            inverseSpread[k][k] = 1 / sds[k];
            steps[k][k] = sds[k] * sds[k] / size;
            changes[k][k] = 1 / (sds[k] * sds[k] * size);
        }
    }

    int rounds() {
        return rounds;
    }

    void add(double[] step, double[] change) {
        double along = squaredLength(inverseSpread, step);
        double across = squaredLength(spread, change);
        double weight =
                Math.min(1 / Math.sqrt(along * across), (rounds < BOLD_ROUNDS ? 100 : 3) / Math.max(along, across));
        for (int k = 0; k < size && weight > 0 && Double.isFinite(weight); k++) {
            for (int l = 0; l < size; l++) {
                steps[k][l] += weight * step[k] * step[l];
                changes[k][l] += weight * change[k] * change[l];
            }
        }
    }

    /** Takes in the steps so far, and lets the older ones fade. Whitening by the last H keeps the roots well conditioned. */
    void settle() {
        RealMatrix whiten = new Array2DRowRealMatrix(inverseSpread);
        RealMatrix colour = new Array2DRowRealMatrix(spread);
        RealMatrix root = power(whiten.multiply(new Array2DRowRealMatrix(steps)).multiply(whiten), 0.5);
        RealMatrix middle = root.multiply(colour)
                .multiply(new Array2DRowRealMatrix(changes))
                .multiply(colour)
                .multiply(root);
        RealMatrix covariance = colour.multiply(root)
                .multiply(power(middle, -0.5))
                .multiply(root)
                .multiply(colour);
        RealMatrix newSpread = power(covariance, 0.5);
        RealMatrix newInverse = power(covariance, -0.5);
        double kept = 1 - 1 / (5 + rounds++ / 4.0);
        for (int k = 0; k < size; k++) {
            spread[k] = newSpread.getRow(k);
            inverseSpread[k] = newInverse.getRow(k);
            for (int l = 0; l < size; l++) {
                steps[k][l] *= kept;
                changes[k][l] *= kept;
            }
        }
    }

    void transfer(StateTransfer saved) {
        rounds = saved.of(rounds);
        Stream.of(steps, changes, spread, inverseSpread).flatMap(Arrays::stream).forEach(saved::each);
    }

    private static double squaredLength(double[][] matrix, double[] vector) {
        double sum = 0;
        for (double[] row : matrix) {
            double element = Hamiltonian.dot(row, vector);
            sum += element * element;
        }
        return sum;
    }

    private static RealMatrix power(RealMatrix matrix, double exponent) {
        // The singular values are the eigenvalues here, and EigenDecomposition gives up on some graded matrices.
        SingularValueDecomposition parts =
                new SingularValueDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        double[] values = parts.getSingularValues();
        double least = 1e-14 * StatUtils.max(values);
        Arrays.setAll(values, k -> StrictMath.pow(Math.max(values[k], least), exponent));
        return parts.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(values))
                .multiply(parts.getVT());
    }
}
