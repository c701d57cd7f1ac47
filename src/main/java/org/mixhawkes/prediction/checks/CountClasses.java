package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/**
 * The ranges by which the checks compare counts. A range that overlaps no other cell of the data is a class of its own, as
 * in a diary of 0, 1-2 and 3+. A count in a class, seen or replicated, is taken as the class's lower end.
 */
final class CountClasses {
    private final NavigableMap<Integer, Integer> classes = new TreeMap<>();
    private long strays;

    CountClasses(Problem problem) {
        boolean partial = problem.isPartial();
        Map<List<Integer>, Long> cells = problem.subjects().stream()
                .map(Subject::diary)
                .filter(unused -> partial)
                .flatMap(diary -> Arrays.stream(diary.entries()))
                .filter(Stretch::isBin)
                .collect(Collectors.groupingBy(bin -> List.of(bin.count(), bin.most()), Collectors.counting()));
        cells.forEach((cell, bins) -> {
            if (cell.get(1) > cell.get(0)) {
                if (cells.keySet().stream()
                        .allMatch(other ->
                                other.equals(cell) || other.get(1) < cell.get(0) || other.get(0) > cell.get(1))) {
                    classes.put(cell.get(0), cell.get(1));
                } else {
                    strays += bins;
                }
            }
        });
    }

    /** Changes each count in a class to its lower end. An explosion stays infinite. */
    double[] lowerEnds(double[] counts) {
        for (int k = 0; k < counts.length && !classes.isEmpty() && Double.isFinite(counts[k]); k++) {
            Map.Entry<Integer, Integer> range = classes.floorEntry((int) counts[k]);
            counts[k] = range != null && counts[k] <= range.getValue() ? range.getKey() : counts[k];
        }
        return counts;
    }

    void explain(String fit, Notes notes) {
        if (!classes.isEmpty()) {
            notes.note(
                    "In the checks of " + fit
                            + ", a count that the diary gives as a range is taken at its lower end, and the replicates are written in the same way.");
        }
        if (strays > 0) {
            notes.warn(
                    "In " + Words.count(strays, "bin") + " of " + fit
                            + ", the count is a range that overlaps other counts, so the replicates cannot be written alike."
                            + " The checks take it at its lower end, which makes the observed totals and largest counts low. The residuals allow for the whole range.");
        }
    }
}
