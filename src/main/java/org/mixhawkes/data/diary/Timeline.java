package org.mixhawkes.data.diary;

import org.mixhawkes.data.Diary;

/**
 * A subject's diary, and the rows that may give it changing covariates, in order of time.
 *
 * @param starts where each row's interval starts, in the model's time; rows that are added up share a start
 * @param tracked whether each row has a count
 */
public record Timeline(Diary diary, int[] rows, double[] starts, boolean[] tracked) {
    public static Timeline withoutRows(Diary diary) {
        return new Timeline(diary, new int[0], new double[0], new boolean[0]);
    }

    Timeline with(Diary other) {
        return new Timeline(other, rows, starts, tracked);
    }
}
