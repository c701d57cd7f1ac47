package org.mixhawkes.prediction.effects;

import org.mixhawkes.data.Problem;
import org.mixhawkes.text.Words;

/**
 * When effects are measured. Subjects keep their own covariates in (0, baseline], have the set ones after it, and their
 * events are counted in (from, to].
 */
public record EffectWindow(double baseline, double from, double to) {
    /** From time 0 to the median follow-up. */
    public static EffectWindow whole(Problem problem) {
        return new EffectWindow(0, 0, typicalEnd(problem, 0));
    }

    /** The median follow-up of the subjects who were followed beyond a time; that time if none was. */
    public static double typicalEnd(Problem problem, double after) {
        double[] ends = problem.subjects().stream()
                .mapToDouble(subject -> subject.diary().end())
                .filter(end -> end > after)
                .sorted()
                .toArray();
        return ends.length == 0 ? after : ends[ends.length / 2];
    }

    public double length() {
        return to - from;
    }

    /** "from 0 to 16 weeks". */
    public String words(String unit) {
        return "from " + Words.rounded(from) + " to " + Words.rounded(to) + " " + unit + "s";
    }
}
