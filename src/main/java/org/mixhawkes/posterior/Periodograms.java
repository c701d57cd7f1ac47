package org.mixhawkes.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;

/**
 * Looks in each diary for a peak of the periodogram that stands out from its neighbours. Clusters and spells raise the
 * spectrum smoothly, so they make no such peak.
 */
final class Periodograms {
    private static final int FEWEST_EVENTS = 20;

    /** A peak is set against the frequencies from 2/T to this many times 1/T away on each side. */
    private static final int NEIGHBOURS = 7;

    /** The chance of a peak in a diary with no rhythm, and that of a false finding in a whole cohort. */
    private static final double IN_ONE = 0.05;

    private static final double IN_ALL = 5e-4;

    /** The most pairs of a stretch and a frequency to work through. */
    private static final double WORK = 1e7;

    private Periodograms() {}

    /** How many subjects have a peak between these periods, or 0 if chance would explain them. */
    static int withPeaks(List<Subject> subjects, List<Double> periods) {
        List<Double> chances = new ArrayList<>();
        double work = 0;
        for (Subject subject : subjects) {
            Diary diary = subject.diary().withEmptyBinsJoined();
            // Frequencies lie 1/(2T) apart.
            int first = (int) Math.max(2 * NEIGHBOURS + 2, 2 * diary.end() / periods.get(1));
            int last = (int) (2 * diary.end() / periods.get(0));
            double own = (double) last * (diary.stretches() + diary.times().length);
            if (diary.events() >= FEWEST_EVENTS && last > first && work + own <= WORK) {
                work += own;
                chances.add(chanceOfPeak(diary, first, last));
            }
        }
        int peaks = (int) chances.stream().filter(chance -> chance < IN_ONE).count();
        return peaks > 0
                        && (Collections.min(chances) * chances.size() < IN_ALL
                                || 1
                                                - new BinomialDistribution(null, chances.size(), IN_ONE)
                                                        .cumulativeProbability(peaks - 1)
                                        < IN_ALL)
                ? peaks
                : 0;
    }

    /** Power over the mean of m neighbours has an F law on 2 and 2m degrees of freedom. Bonferroni allows for the search. */
    private static double chanceOfPeak(Diary diary, int first, int last) {
        double[] power = new double[last + 2 * NEIGHBOURS + 1];
        Arrays.setAll(power, k -> k == 0 ? 0 : power(diary, Math.PI * k / diary.end()));
        double highest = 0;
        for (int k = first; k <= last; k++) {
            double around = 0;
            for (int away = 2; away <= NEIGHBOURS; away++) {
                around += power[k - 2 * away] + power[k + 2 * away];
            }
            highest = Math.max(highest, power[k] / around);
        }
        return (last - first + 1) * Math.pow(1 + highest, -2 * (NEIGHBOURS - 1));
    }

    /** |∫ exp(iωt) (dN − rate·dt)|² over tracked time. */
    private static double power(Diary diary, double speed) {
        double rate = diary.events() / diary.trackedTime();
        double real = 0;
        double imaginary = 0;
        double sinBefore = 0;
        double cosBefore = 1;
        for (int k = 0; k < diary.stretches(); k++) {
            double sin = Math.sin(speed * diary.edges()[k + 1]);
            double cos = Math.cos(speed * diary.edges()[k + 1]);
            double excess = diary.stretch(k).isTracked()
                    ? diary.stretch(k).count() / (diary.edges()[k + 1] - diary.edges()[k]) - rate
                    : 0;
            real += excess * (sin - sinBefore) / speed;
            imaginary += excess * (cosBefore - cos) / speed;
            sinBefore = sin;
            cosBefore = cos;
        }
        for (double time : diary.times()) {
            real += Math.cos(speed * time);
            imaginary += Math.sin(speed * time);
        }
        return real * real + imaginary * imaginary;
    }
}
