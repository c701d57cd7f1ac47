package org.mixhawkes.data.review;

import java.util.Arrays;
import org.mixhawkes.data.Diary;

/**
 * How a subject's entries lie in time. An entry is the start of a listed bin, or an event where only events are listed.
 *
 * @param first the end of follow-up if there are no entries
 * @param early the longest step among the first few
 * @param late the longest among the last few
 * @param middle the longest of the others
 */
record Spread(int entries, double first, double last, double early, double middle, double late) {
    /** So many rows at either end of a diary may be strays. */
    static final int FEW = 3;

    static Spread of(Diary diary, boolean listsBins) {
        double[] at = diary.times().length > 0 ? diary.times() : starts(diary, listsBins);
        if (at.length == 0) {
            return new Spread(0, diary.end(), 0, 0, 0, 0);
        }
        double[] longest = new double[3];
        for (int k = 1; k < at.length; k++) {
            int part = Math.min(k, at.length - k) > FEW ? 1 : 2 * k < at.length ? 0 : 2;
            longest[part] = Math.max(longest[part], at[k] - at[k - 1]);
        }
        return new Spread(at.length, at[0], at[at.length - 1], longest[0], longest[1], longest[2]);
    }

    double longestStep() {
        return Math.max(middle, Math.max(early, late));
    }

    private static double[] starts(Diary diary, boolean listsBins) {
        double[] starts = new double[diary.stretches()];
        int size = 0;
        for (int k = 0; k < starts.length; k++) {
            if (listsBins ? diary.stretch(k).isTracked() : diary.stretch(k).count() > 0) {
                starts[size++] = diary.edges()[k];
            }
        }
        return Arrays.copyOf(starts, size);
    }
}
