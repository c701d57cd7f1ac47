package org.mixhawkes.comparison;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.LogSums;

/** The probability of a diary given all its subject's events, at each draw of the chance p that one is written down. */
final class ReportLikelihood {
    private final Diary diary;
    private final double[] chance;

    /** By a range and the number of events in its bin: at each draw, the log binomial probability of that range. */
    private final Map<List<Integer>, double[]> ranges = new HashMap<>();

    ReportLikelihood(Diary diary, DrawSet draws) {
        this.diary = diary;
        chance = draws.values(at -> at.get(Parameter.REPORTED));
    }

    /** Adds its log to each draw's, less a constant. It adds nothing where p is not a parameter. */
    void addTo(double[] logDensity, double[] events) {
        if (chance[0] == 0) {
            return;
        }
        int written = diary.times().length;
        int counted = 0;
        Map<List<Integer>, Integer> bins = new LinkedHashMap<>();
        for (int k = 0, next = 0; k < diary.stretches(); k++) {
            int first = next;
            while (next < events.length && events[next] <= diary.edges()[k + 1]) {
                next++;
            }
            Stretch stretch = diary.stretch(k);
            if (stretch.isRange()) {
                bins.merge(List.of(stretch.count(), stretch.most(), next - first), 1, Integer::sum);
            } else if (stretch.isTracked()) {
                written += stretch.count();
                counted += next - first;
            }
        }
        for (int s = 0; s < chance.length; s++) {
            logDensity[s] += written * Math.log(chance[s]) + (counted - written) * Math.log1p(-chance[s]);
        }
        bins.forEach((bin, times) -> {
            double[] logs = ranges.computeIfAbsent(bin, this::logChances);
            Arrays.setAll(logDensity, s -> logDensity[s] + times * logs[s]);
        });
    }

    private double[] logChances(List<Integer> bin) {
        int events = bin.get(2);
        int[] counts =
                IntStream.rangeClosed(bin.get(0), Math.min(bin.get(1), events)).toArray();
        double[] ways = Arrays.stream(counts)
                .mapToDouble(n -> -Gamma.logGamma(n + 1.0) - Gamma.logGamma(events - n + 1.0))
                .toArray();
        double[] terms = new double[counts.length];
        return Arrays.stream(chance)
                .map(p -> {
                    double logOdds = Math.log(p / (1 - p));
                    Arrays.setAll(terms, k -> ways[k] + counts[k] * logOdds);
                    return LogSums.sum(terms) + events * Math.log1p(-p);
                })
                .toArray();
    }
}
