package org.mixhawkes.sampler.state;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.mixhawkes.data.Covariates;

/** One part's design rows for the whole cohort. A cell is one row of one subject. */
public final class CohortRows {
    final Covariates[] subjects;

    /** Subject i has the cells from {@code firstCell[i]} up to {@code firstCell[i + 1]}. */
    public final int[] firstCell;

    public final double[][] rows;
    final double[] offsets;
    private final int[][] groupsOfCell;
    public final double[] mean;
    public final double[] sd;

    /** The coefficients that the sampler moves. */
    public final int[] free;

    /** The change of free coefficients that comes nearest to raising every linear predictor by 1. */
    public final double[] level;

    /** {@code size} is that of the vector of coefficients, which is longer than a row if the part has groups. */
    CohortRows(List<Covariates> covariates, int columns, int size, IntPredicate isFree) {
        subjects = covariates.toArray(Covariates[]::new);
        firstCell = new int[subjects.length + 1];
        for (int i = 0; i < subjects.length; i++) {
            firstCell[i + 1] = firstCell[i] + subjects[i].rows().length;
        }
        rows = covariates.stream().flatMap(each -> Arrays.stream(each.rows())).toArray(double[][]::new);
        offsets = covariates.stream()
                .flatMapToDouble(each -> Arrays.stream(each.offsets()))
                .toArray();
        mean = new double[size];
        sd = new double[size];
        for (int k = 0; k < columns; k++) {
            for (double[] row : rows) {
                mean[k] += row[k];
            }
            mean[k] /= rows.length;
            for (double[] row : rows) {
                sd[k] += (row[k] - mean[k]) * (row[k] - mean[k]);
            }
            sd[k] = Math.sqrt(sd[k] / rows.length);
        }
        free = IntStream.range(0, columns).filter(isFree).toArray();
        groupsOfCell = covariates.stream()
                .flatMap(each -> Collections.nCopies(each.rows().length, each.groups()).stream())
                .toArray(int[][]::new);
        level = findLevel(size);
    }

    public double linearPredictor(int cell, double[] coefficients) {
        double[] row = rows[cell];
        double sum = offsets[cell];
        for (int k = 0; k < row.length; k++) {
            sum += row[k] * coefficients[k];
        }
        for (int group : groupsOfCell[cell]) {
            sum += coefficients[group];
        }
        return sum;
    }

    /** Where the effect of the subject's level of one grouping stands among the coefficients. */
    public int groupOf(int subject, int grouping) {
        return subjects[subject].groups()[grouping];
    }

    public boolean hasFreeIntercept() {
        return free.length > 0 && free[0] == 0 && mean[0] == 1 && sd[0] == 0;
    }

    public boolean isConstantWithinSubjects(int column) {
        return Arrays.stream(subjects)
                .allMatch(each -> Arrays.stream(each.rows()).allMatch(row -> row[column] == each.rows()[0][column]));
    }

    /** For each coefficient, its place among {@code chosen} counted from {@code first}, or -1. */
    public int[] positions(int[] chosen, int first) {
        int[] position = new int[mean.length];
        Arrays.fill(position, -1);
        for (int k = 0; k < chosen.length; k++) {
            position[chosen[k]] = first + k;
        }
        return position;
    }

    private double[] findLevel(int columns) {
        double[] direction = new double[columns];
        if (hasFreeIntercept()) {
            direction[0] = 1;
        } else if (free.length > 0) {
            double[][] gram = new double[free.length][free.length];
            double[] sums = new double[free.length];
            for (double[] row : rows) {
                for (int k = 0; k < free.length; k++) {
                    sums[k] += row[free[k]];
                    for (int l = 0; l < free.length; l++) {
                        gram[k][l] += row[free[k]] * row[free[l]];
                    }
                }
            }
            double[] solution = new SingularValueDecomposition(new Array2DRowRealMatrix(gram))
                    .getSolver()
                    .solve(new ArrayRealVector(sums))
                    .toArray();
            for (int k = 0; k < free.length; k++) {
                direction[free[k]] = solution[k];
            }
        }
        return direction;
    }
}
