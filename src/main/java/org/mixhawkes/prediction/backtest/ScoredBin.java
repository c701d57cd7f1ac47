package org.mixhawkes.prediction.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Stretch;

/** A wholly tracked span (from, to] of a diary, with what was seen in it. */
record ScoredBin(double from, double to, Stretch seen) {
    /** Times this close, as a share of their size, differ only by rounding. */
    static final double ROUNDING = 1e-9;

    static List<ScoredBin> own(Diary diary) {
        return IntStream.range(0, diary.stretches())
                .filter(k -> diary.stretch(k).isBin())
                .mapToObj(k -> new ScoredBin(diary.edges()[k], diary.edges()[k + 1], diary.stretch(k)))
                .toList();
    }

    /** Steps before and after an anchor, without those that hold untracked time or cut a bin. No count may be a range. */
    static List<ScoredBin> steps(Diary diary, double anchor, double step) {
        Limits.requireImpliedBins(diary.end() / step, "Give a longer step.");
        List<ScoredBin> bins = new ArrayList<>();
        int first = 0;
        for (long k = -(long) (anchor / step + ROUNDING); ; k++) {
            double from = snapped(diary, Math.max(0, anchor + k * step), step);
            double to = snapped(diary, anchor + (k + 1) * step, step);
            if (to > diary.end()) {
                return bins;
            }
            while (diary.edges()[first + 1] <= from) {
                first++;
            }
            int count = diary.timesUpTo(to) - diary.timesUpTo(from);
            boolean whole = true;
            for (int j = first; diary.edges()[j] < to; j++) {
                Stretch stretch = diary.stretch(j);
                whole &= stretch.recording().equals(diary.stretch(first).recording())
                        && (stretch.isExact()
                                || (stretch.isBin() && diary.edges()[j] >= from && diary.edges()[j + 1] <= to));
                count += stretch.count();
            }
            if (whole) {
                bins.add(new ScoredBin(
                        from, to, Stretch.bin(count).under(diary.stretch(first).recording())));
            }
        }
    }

    private static double snapped(Diary diary, double time, double step) {
        double slack = ROUNDING * (time + step);
        int found = Arrays.binarySearch(diary.edges(), time - slack);
        int next = found >= 0 ? found : -found - 1;
        return next < diary.edges().length && diary.edges()[next] <= time + slack ? diary.edges()[next] : time;
    }

    double length() {
        return to - from;
    }

    boolean isYesOrNo() {
        return seen.recording().top() == 1;
    }

    /** 1 or 0; NaN for a range such as 0-2. */
    double outcome() {
        return seen.count() > 0 ? 1 : seen.most() == 0 ? 0 : Double.NaN;
    }
}
