package org.mixhawkes.sampler.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;

/**
 * Splits a background that has terms in time into a level for each subject and a {@link TimeCourse}. The moves then see one
 * row for each subject, and the work on days grows with the number of courses, which is one if follow-up time is all that matters.
 */
public final class TimeCourses {
    /** A subject looks among so many courses that start as its own does, before it gets a new one. */
    private static final int MOST_TRIED = 64;

    /** The coefficients whose columns change within a subject. */
    public final int[] columns;

    /** Each course with its subjects, from the shortest follow-up to the longest. */
    public final Map<TimeCourse, List<Integer>> members = new LinkedHashMap<>();

    /** For each subject, its row with zeros in those columns. */
    final List<Covariates> levels;

    private final TimeCourse[] ofSubject;

    private TimeCourses(List<Subject> subjects, int size) {
        columns = IntStream.range(0, size)
                .filter(column -> subjects.stream()
                        .map(subject -> subject.background().rows())
                        .anyMatch(rows -> Arrays.stream(rows).anyMatch(row -> row[column] != rows[0][column])))
                .toArray();
        levels = subjects.stream().map(subject -> level(subject.background())).toList();
        ofSubject = new TimeCourse[subjects.size()];
        Map<List<Double>, List<TimeCourse>> byStart = new HashMap<>();
        List<Integer> longestFirst = IntStream.range(0, ofSubject.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -subjects.get(i).diary().end()))
                .toList();
        for (int i : longestFirst) {
            Covariates own = subjects.get(i).background();
            double end = subjects.get(i).diary().end();
            List<TimeCourse> alike = byStart.computeIfAbsent(
                    Arrays.stream(columns)
                            .mapToObj(column -> own.rows()[own.rowOfStep()[0]][column])
                            .toList(),
                    unused -> new ArrayList<>());
            ofSubject[i] = alike.stream()
                    .limit(MOST_TRIED)
                    .filter(course -> course.covers(own, end))
                    .findFirst()
                    .orElseGet(() -> new TimeCourse(own, end, columns));
            if (!members.containsKey(ofSubject[i])) {
                alike.add(ofSubject[i]);
            }
            members.computeIfAbsent(ofSubject[i], unused -> new ArrayList<>()).add(i);
        }
        members.values().forEach(Collections::reverse);
    }

    /** A background that wanders is worked out piece by piece for each subject, and gains nothing. */
    static Optional<TimeCourses> of(Problem problem) {
        return !problem.wandering().exists()
                        && problem.subjects().stream()
                                .anyMatch(subject -> subject.background().inTime())
                ? Optional.of(new TimeCourses(
                        problem.subjects(), problem.background().columns().size()))
                : Optional.empty();
    }

    private Covariates level(Covariates covariates) {
        int first = covariates.rowOfStep()[0];
        double[] row = covariates.rows()[first].clone();
        for (int column : columns) {
            row[column] = 0;
        }
        return Covariates.constant(row, covariates.offsets()[first]).withGroups(covariates.groups());
    }

    boolean has(int column) {
        return Arrays.binarySearch(columns, column) >= 0;
    }

    TimeCourse of(int subject) {
        return ofSubject[subject];
    }
}
