package org.mixhawkes.data;

import java.util.Arrays;

/** Diaries written in short: a count for each stretch, or a code. */
public final class Diaries {
    public static final int UNTRACKED = -1;
    public static final int EXACT = -2;

    private Diaries() {}

    public static Diary of(double[] edges, int[] codes, double[] times) {
        return new Diary(
                edges,
                Arrays.stream(codes)
                        .mapToObj(code -> code == UNTRACKED
                                ? Stretch.UNTRACKED
                                : code == EXACT ? Stretch.EXACT : Stretch.bin(code))
                        .toArray(Stretch[]::new),
                times);
    }

    public static int code(Stretch stretch) {
        return stretch.isBin() ? stretch.count() : stretch.isExact() ? EXACT : UNTRACKED;
    }

    public static int[] codes(Diary diary) {
        return Arrays.stream(diary.entries()).mapToInt(Diaries::code).toArray();
    }
}
