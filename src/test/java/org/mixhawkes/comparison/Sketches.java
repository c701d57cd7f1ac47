package org.mixhawkes.comparison;

import java.util.Arrays;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.process.Parameters;

/** Subjects and parameters written out briefly, for the two-column models of {@code Scenario}. */
final class Sketches {
    static final Covariates PLAIN = Covariates.constant(new double[] {1, 0}, 0);

    private Sketches() {}

    /** Words are a day's count, or {@code gap:LENGTH}. */
    static Subject diary(String text) {
        String[] words = text.split(" ", -1);
        double[] edges = new double[words.length + 1];
        int[] counts = new int[words.length];
        for (int k = 0; k < words.length; k++) {
            boolean gap = words[k].startsWith("gap:");
            counts[k] = gap ? Diaries.UNTRACKED : Integer.parseInt(words[k]);
            edges[k + 1] = edges[k] + (gap ? Double.parseDouble(words[k].substring(4)) : 1);
        }
        return new Subject("s", Diaries.of(edges, counts, new double[0]), PLAIN, PLAIN);
    }

    static Subject times(double end, double... times) {
        Diary diary = Diaries.of(new double[] {0, end}, new int[] {Diaries.EXACT}, Arrays.copyOf(times, times.length));
        return new Subject("s", diary, PLAIN, PLAIN);
    }

    static Parameters rates(double shape, double decay, double background, double jump) {
        return new Parameters(
                shape, decay, 0, 0, new double[] {Math.log(background), 0}, new double[] {Math.log(jump), 0});
    }

    static Parameters withVariances(Parameters at, double background, double offspring) {
        return new Parameters(at.shape(), at.decay(), background, offspring, at.background(), at.offspring());
    }
}
