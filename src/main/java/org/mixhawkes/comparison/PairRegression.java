package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A logistic regression of the chances of a {@link PairWalk} on the differences between the {@link DrawFeatures} of their
 * two draws. Its linear predictor is the log likelihood. Errors are by a sandwich over batches of successive pairs.
 */
final class PairRegression {
    private static final int BATCHES = 16;
    private static final int MOST_ROUNDS = 100;

    /** Keeps the fit finite if a draw is never accepted. One pair weighs hundreds of times more. */
    private static final double RIDGE = 1e-3;

    private record Pair(int from, int to, double chance) {}

    private final double[][] features;
    private final int size;
    private final List<Pair> pairs = new ArrayList<>();
    private final double[] coefficients;

    PairRegression(DrawFeatures features) {
        this.features = features.values;
        size = features.size();
        coefficients = new double[size];
    }

    void add(int from, int to, double chance) {
        pairs.add(new Pair(from, to, chance));
    }

    int size() {
        return pairs.size();
    }

    /** By Newton's method, with steps of at most 1 in the root mean square of the log likelihood. */
    DrawWalk.Result fit() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[][] steps = stepsByBatch();
            double[] step = new double[size];
            Arrays.setAll(
                    step, j -> Arrays.stream(steps).mapToDouble(own -> own[j]).sum());
            double length = Math.sqrt(StatUtils.sumSq(step));
            Arrays.setAll(coefficients, j -> coefficients[j] + step[j] / Math.max(1, length));
            if (length < 1e-3) {
                return result(steps);
            }
        }
        // Nothing is known of the error, so the walk goes on while it may, and the subject is then warned of.
        return new DrawWalk.Result(logRatios(), 1, 1);
    }

    /** Each batch's share of the Newton step. At the solution, that is its share of the error. */
    private double[][] stepsByBatch() {
        double[][] scores = new double[BATCHES][size];
        double[][] information = new double[size][size];
        double[] difference = new double[size];
        for (int k = 0; k < pairs.size(); k++) {
            Pair pair = pairs.get(k);
            Arrays.setAll(difference, j -> features[pair.to][j] - features[pair.from][j]);
            double fitted = 1 / (1 + Math.exp(-predictor(difference)));
            double[] score = scores[(int) ((long) k * BATCHES / pairs.size())];
            for (int j = 0; j < size; j++) {
                score[j] += (pair.chance - fitted) * difference[j];
                double weighted = fitted * (1 - fitted) * difference[j];
                double[] row = information[j];
                for (int l = 0; l <= j; l++) {
                    row[l] += weighted * difference[l];
                }
            }
        }
        for (int j = 0; j < size; j++) {
            information[j][j] += RIDGE;
            for (int l = 0; l < j; l++) {
                information[l][j] = information[j][l];
            }
            for (double[] score : scores) {
                score[j] -= RIDGE * coefficients[j] / BATCHES;
            }
        }
        DecompositionSolver solver =
                new CholeskyDecomposition(new Array2DRowRealMatrix(information, false)).getSolver();
        return Arrays.stream(scores)
                .map(score -> solver.solve(new ArrayRealVector(score, false)).toArray())
                .toArray(double[][]::new);
    }

    private DrawWalk.Result result(double[][] errors) {
        double level = 0;
        double scatter = 0;
        for (double[] error : errors) {
            level += error[size - 1] * error[size - 1];
            scatter += StatUtils.sumSq(error, 0, size - 1);
        }
        double unbiased = BATCHES / (BATCHES - 1.0);
        return new DrawWalk.Result(logRatios(), unbiased * level, unbiased * scatter);
    }

    private double[] logRatios() {
        return IntStream.range(0, features.length - 1)
                .mapToDouble(s -> predictor(features[s]) - coefficients[size - 1])
                .toArray();
    }

    private double predictor(double[] values) {
        double sum = 0;
        for (int j = 0; j < size; j++) {
            sum += coefficients[j] * values[j];
        }
        return sum;
    }
}
