package org.mixhawkes.numerics;

/** The factor L of a small symmetric matrix LL', reused from sweep to sweep because Commons Math would allocate. */
final class Cholesky {
    private final int size;
    private final double[] factor;

    Cholesky(int size) {
        this.size = size;
        factor = new double[size * size];
    }

    /** Reads the lower triangle, by rows. False if the matrix is not positive definite. */
    boolean decompose(double[] matrix) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = matrix[i * size + j];
                for (int k = 0; k < j; k++) {
                    sum -= factor[i * size + k] * factor[j * size + k];
                }
                if (i > j) {
                    factor[i * size + j] = sum / factor[j * size + j];
                } else if (sum > 0 && sum < Double.POSITIVE_INFINITY) {
                    factor[i * size + i] = Math.sqrt(sum);
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /** v ← L⁻¹v. */
    void solveLower(double[] v) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                v[i] -= factor[i * size + k] * v[k];
            }
            v[i] /= factor[i * size + i];
        }
    }

    /** v ← L'⁻¹v. */
    void solveUpper(double[] v) {
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                v[i] -= factor[k * size + i] * v[k];
            }
            v[i] /= factor[i * size + i];
        }
    }

    /** Element i of L'v. */
    double upperTimes(double[] v, int i) {
        double sum = 0;
        for (int k = i; k < size; k++) {
            sum += factor[k * size + i] * v[k];
        }
        return sum;
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += InlineMath.log(factor[i * size + i]);
        }
        return sum;
    }
}
