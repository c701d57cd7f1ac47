package org.mixhawkes.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How much was seen of a cohort, and on what scale of time.
 *
 * @param followUp the sum of the subjects' follow-up, tracked or not
 * @param binWidth the median, or nothing for exact times
 */
public record Exposure(int subjects, long events, double tracked, double followUp, long bins, OptionalDouble binWidth) {
    public static Exposure of(List<Diary> diaries, OptionalDouble statedWidth) {
        TreeMap<Double, long[]> widths = new TreeMap<>();
        long bins = 0;
        long events = 0;
        for (Diary diary : diaries) {
            events += diary.times().length;
            for (int k = 0; k < diary.stretches(); k++) {
                if (diary.stretch(k).isBin()) {
                    bins++;
                    events += diary.stretch(k).count();
                    if (statedWidth.isEmpty()) {
                        widths.computeIfAbsent(diary.edges()[k + 1] - diary.edges()[k], unused -> new long[1])[0]++;
                    }
                }
            }
        }
        return new Exposure(
                diaries.size(),
                events,
                diaries.stream().mapToDouble(Diary::trackedTime).sum(),
                diaries.stream().mapToDouble(Diary::end).sum(),
                bins,
                widths.isEmpty()
                        ? statedWidth
                        : OptionalDouble.of((ranked(widths, (bins - 1) / 2) + ranked(widths, bins / 2)) / 2));
    }

    private static double ranked(TreeMap<Double, long[]> counts, long rank) {
        long left = rank;
        for (Map.Entry<Double, long[]> entry : counts.entrySet()) {
            left -= entry.getValue()[0];
            if (left < 0) {
                return entry.getKey();
            }
        }
        throw new IllegalArgumentException("No value of rank " + rank);
    }

    /** Events in a unit of tracked time. Half an event stands in for none, so that the logarithm is finite. */
    public double rate() {
        return Math.max((double) events, 0.5) / tracked;
    }

    /** The median gap between a subject's successive exact times; if no subject has two, the mean tracked time. */
    public double typicalGap(List<Diary> diaries) {
        double[] gaps = diaries.stream()
                .flatMapToDouble(diary -> IntStream.range(1, diary.times().length)
                        .mapToDouble(k -> diary.times()[k] - diary.times()[k - 1]))
                .toArray();
        Arrays.sort(gaps);
        return gaps.length == 0 ? tracked / subjects : (gaps[(gaps.length - 1) / 2] + gaps[gaps.length / 2]) / 2;
    }
}
