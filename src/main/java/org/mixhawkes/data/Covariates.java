package org.mixhawkes.data;

import java.util.Arrays;

/**
 * One subject's design rows for one part of the model, as a step function of time. Step {@code k} is {@code (ends[k -
 * 1], ends[k]]} and uses row {@code rowOfStep[k]}. The first step starts at 0 and the last ends at infinity.
 *
 * @param rows the subject's design rows, with no (row, offset) pair repeated
 * @param offsets the offset of each row, on the log scale
 * @param inTime whether the part has terms in time, which hold to the end of the diary, or as far as the model was made to reach
 * @param groups for each {@link Grouping}, where the effect of the subject's level stands among the coefficients
 */
public record Covariates(
        double[][] rows, double[] offsets, double[] ends, int[] rowOfStep, boolean inTime, int[] groups) {
    public Covariates(double[][] rows, double[] offsets, double[] ends, int[] rowOfStep, boolean inTime) {
        this(rows, offsets, ends, rowOfStep, inTime, new int[0]);
    }

    public Covariates(double[][] rows, double[] offsets, double[] ends, int[] rowOfStep) {
        this(rows, offsets, ends, rowOfStep, false);
    }

    public static Covariates constant(double[] row, double offset) {
        return new Covariates(
                new double[][] {row}, new double[] {offset}, new double[] {Double.POSITIVE_INFINITY}, new int[1]);
    }

    public Covariates withGroups(int[] places) {
        return new Covariates(rows, offsets, ends, rowOfStep, inTime, places);
    }

    public int stepAt(double time) {
        int found = Arrays.binarySearch(ends, time);
        return found >= 0 ? found : -found - 1;
    }

    /** x'β + offset for one row, with the effects of the subject's groups. */
    public double linearPredictor(int row, double[] coefficients) {
        double sum = offsets[row];
        for (int k = 0; k < Math.min(rows[row].length, coefficients.length); k++) {
            sum += rows[row][k] * coefficients[k];
        }
        for (int group : groups) {
            sum += coefficients[group];
        }
        return sum;
    }
}
