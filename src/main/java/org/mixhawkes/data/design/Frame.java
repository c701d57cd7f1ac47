package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.RowKey;
import org.mixhawkes.table.Column;

/**
 * The covariate columns as step functions of time. A profile is a set of values that one subject had at some time, so
 * the work on covariates grows with the subjects and not with the rows.
 *
 * @param names the model's name for each column
 * @param kinds the columns as they were read, for their kinds and levels
 * @param values by column and then by profile
 * @param time how long each profile lasted within its subject's follow-up
 */
public record Frame(List<String> names, List<Column> kinds, double[][] values, double[] time, List<Track> tracks) {
    /** One subject: step {@code k} ends at {@code ends[k]}, and has profile {@code first + profileOfStep[k]}. */
    public record Track(String id, Diary diary, int first, int profiles, double[] ends, int[] profileOfStep) {
        /** The profile in force just after this time. */
        public int profileAfter(double start) {
            int found = Arrays.binarySearch(ends, start);
            return first + profileOfStep[found >= 0 ? found + 1 : -found - 1];
        }
    }

    public int size() {
        return time.length;
    }

    double[] profile(int profile) {
        return Arrays.stream(values).mapToDouble(column -> column[profile]).toArray();
    }

    /** Some subjects, with what had been seen of each by a time. */
    public Frame upTo(List<Integer> subjects, double end) {
        Builder cut = new Builder(names, kinds);
        for (int subject : subjects) {
            Track track = tracks.get(subject);
            Diary diary = track.diary().upTo(end);
            for (int step = 0;
                    step < track.ends().length && (step == 0 || track.ends()[step - 1] < diary.end());
                    step++) {
                cut.step(step == 0 ? 0 : track.ends()[step - 1], profile(track.first() + track.profileOfStep()[step]));
            }
            cut.endSubject(track.id(), diary);
        }
        return cut.build();
    }

    /** Whether a variable takes two values within one subject's follow-up. */
    public boolean varies(double[] variable) {
        for (Track track : tracks) {
            for (int profile = track.first + 1; profile < track.first + track.profiles; profile++) {
                if (time[profile] > 0 && Double.compare(variable[profile], variable[track.first]) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The subjects in one of whose profiles the test holds. */
    public List<String> subjectsWhere(IntPredicate test) {
        return tracks.stream()
                .filter(track -> IntStream.range(track.first, track.first + track.profiles)
                        .anyMatch(test))
                .map(Track::id)
                .toList();
    }

    /** Takes subjects one at a time, and each one's steps in order. */
    static final class Builder {
        private final List<String> names;
        private final List<Column> kinds;
        private final List<DoubleStream.Builder> values = new ArrayList<>();
        private final DoubleStream.Builder time = DoubleStream.builder();
        private final List<Track> tracks = new ArrayList<>();
        private Map<RowKey, Integer> profiles = new HashMap<>();
        private DoubleStream.Builder starts = DoubleStream.builder();
        private IntStream.Builder profileOfStep = IntStream.builder();
        private double[] current = new double[0];
        private int size;

        Builder(List<String> names, List<Column> kinds) {
            this.names = names;
            this.kinds = kinds;
            names.forEach(unused -> values.add(DoubleStream.builder()));
        }

        /** These values hold from the start on; a subject's first values hold from time 0. The array is copied. */
        void step(double start, double[] profile) {
            if (!profiles.isEmpty() && Arrays.equals(profile, current)) {
                return;
            }
            if (!profiles.isEmpty()) {
                starts.add(start);
            }
            current = profile.clone();
            Integer known = profiles.putIfAbsent(new RowKey(current), profiles.size());
            profileOfStep.add(known == null ? profiles.size() - 1 : known);
            for (int column = 0; known == null && column < profile.length; column++) {
                values.get(column).add(profile[column]);
            }
        }

        void endSubject(String id, Diary diary) {
            double[] ends = starts.add(Double.POSITIVE_INFINITY).build().toArray();
            int[] steps = profileOfStep.build().toArray();
            Arrays.stream(durations(ends, steps, profiles.size(), diary.end())).forEach(time);
            tracks.add(new Track(id, diary, size, profiles.size(), ends, steps));
            size += profiles.size();
            profiles = new HashMap<>();
            starts = DoubleStream.builder();
            profileOfStep = IntStream.builder();
        }

        Frame build() {
            double[][] columns =
                    values.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
            return new Frame(names, kinds, columns, time.build().toArray(), List.copyOf(tracks));
        }
    }

    /** How long a step function spends in each of its states over {@code (0, end]}. */
    static double[] durations(double[] ends, int[] stateOfStep, int states, double end) {
        double[] durations = new double[states];
        double start = 0;
        for (int step = 0; step < ends.length && start < end; step++) {
            durations[stateOfStep[step]] += Math.min(ends[step], end) - start;
            start = ends[step];
        }
        return durations;
    }
}
