package org.mixhawkes.comparison;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.text.InputException;

/**
 * Whether two fits give probabilities to the same observations. Covariates and the origin of time belong to the model,
 * and may differ. So may the unit of time for counts, though not for exact times, whose likelihood is a density.
 */
final class SameData {
    /** How likely an event was to be written down belongs to the model too. */
    private static final Comparator<Stretch> ENTRIES =
            Comparator.comparing(Stretch::kind).thenComparingInt(Stretch::count).thenComparingInt(Stretch::most);

    private SameData() {}

    static void require(String firstName, Problem first, String secondName, Problem second) {
        String fault = firstName + " and " + secondName + " are fits of different data: ";
        String cure = " Criteria compare models only on the same diaries. Fit every model to one data set, with the"
                + " same `observed` statement.";
        Map<String, Diary> others = new HashMap<>();
        second.subjects().forEach(subject -> others.put(subject.id(), subject.diary()));
        Diary sample = first.subjects().get(0).diary();
        Diary twin = others.getOrDefault(first.subjects().get(0).id(), sample);
        boolean exact = sample.has(Stretch::isExact);
        double unit = exact ? 1 : twin.trackedTime() / sample.trackedTime();
        for (Subject subject : first.subjects()) {
            Diary other = others.remove(subject.id());
            if (other == null) {
                throw new InputException(fault + "subject " + subject.id() + " is only in " + firstName + "." + cure);
            }
            if (!same(subject.diary(), other, unit)) {
                throw new InputException(fault + "the diary of subject " + subject.id() + " differs." + cure);
            }
        }
        if (!others.isEmpty()) {
            List<String> ids = List.copyOf(new TreeSet<>(others.keySet()));
            throw new InputException(fault + "only " + secondName + " has " + Likelihoods.named(ids) + "." + cure);
        }
    }

    private static boolean same(Diary first, Diary second, double unit) {
        int from = firstTracked(first);
        int otherFrom = firstTracked(second);
        double shift = second.edges()[otherFrom] - unit * first.edges()[from];
        double tolerance = 1e-9 * Math.max(second.end(), unit * first.end());
        return Arrays.equals(
                        first.entries(),
                        from,
                        first.stretches(),
                        second.entries(),
                        otherFrom,
                        second.stretches(),
                        ENTRIES)
                && first.times().length == second.times().length
                && IntStream.rangeClosed(0, first.stretches() - from)
                        .mapToDouble(k -> unit * first.edges()[from + k] + shift - second.edges()[otherFrom + k])
                        .allMatch(difference -> Math.abs(difference) <= tolerance)
                && IntStream.range(0, first.times().length)
                        .mapToDouble(j -> unit * first.times()[j] + shift - second.times()[j])
                        .allMatch(difference -> Math.abs(difference) <= tolerance);
    }

    private static int firstTracked(Diary diary) {
        return diary.stretch(0).isTracked() ? 0 : 1;
    }
}
