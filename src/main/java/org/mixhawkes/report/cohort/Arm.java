package org.mixhawkes.report.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;

/**
 * The subjects with one level of a factor, or all of them.
 *
 * @param name as in the checks: "arm=drug", or "all"
 * @param places among the problem's subjects
 */
public record Arm(String name, int[] places, List<Diary> diaries) {
    public static final String ALL = "all";

    public static Arm all(BoundModel bound) {
        return of(ALL, bound, unused -> true);
    }

    static Arm of(String name, BoundModel bound, IntPredicate member) {
        List<Subject> subjects = bound.problem().subjects();
        int[] places = IntStream.range(0, subjects.size()).filter(member).toArray();
        return new Arm(
                name,
                places,
                Arrays.stream(places)
                        .mapToObj(place -> subjects.get(place).diary())
                        .toList());
    }

    public boolean isAll() {
        return name.equals(ALL);
    }

    public int size() {
        return places.length;
    }

    /** How many are tracked just before this time, or just after it if it is 0. */
    public int atRisk(double time) {
        return (int) diaries.stream()
                .filter(diary -> {
                    int found = Arrays.binarySearch(diary.edges(), time * (1 - 1e-12));
                    int stretch = Math.max(0, (found >= 0 ? found : -found - 1) - 1);
                    return time >= 0
                            && stretch < diary.stretches()
                            && diary.stretch(stretch).isTracked();
                })
                .count();
    }
}
