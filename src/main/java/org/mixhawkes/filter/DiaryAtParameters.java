package org.mixhawkes.filter;

import java.util.Arrays;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;

/** A subject's diary at given population parameters: what every value of the random effects shares. */
public final class DiaryAtParameters {
    final Subject subject;
    final Diary diary;
    final Parameters at;

    /** At a random effect of 1. */
    final BackgroundRate background;

    /** M at each edge of the diary. */
    final double[] mass;

    public DiaryAtParameters(Subject subject, Parameters at) {
        this.subject = subject;
        this.at = at;
        diary = subject.diary();
        background = new BackgroundRate(subject, at, Effects.NONE);
        mass = Arrays.stream(diary.edges()).map(background::upTo).toArray();
    }

    /** The subject with each run of empty bins made one bin, which has the same likelihood and is quicker to filter. */
    public static Subject shortened(Subject subject) {
        return new Subject(
                subject.id(), subject.diary().withEmptyBinsJoined(), subject.background(), subject.offspring());
    }

    /** The number of exact times at or before {@code time}. */
    int timesUpTo(double time) {
        int found = Arrays.binarySearch(diary.times(), time);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
