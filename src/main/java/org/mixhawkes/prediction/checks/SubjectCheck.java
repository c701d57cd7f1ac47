package org.mixhawkes.prediction.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.checks.Replicator.Source;

/**
 * The feature in which a subject is least like its own replicates.
 *
 * @param pValue allows for the choice among five tails, by Bonferroni's bound
 * @param distance from the replicates' median, in widths of their band; it orders subjects of equal p-value
 */
record SubjectCheck(
        String id,
        int events,
        String statistic,
        double observed,
        Band band,
        double pValue,
        double distance,
        int exploded) {

    static final Comparator<SubjectCheck> WORST_FIRST =
            Comparator.comparingDouble(SubjectCheck::pValue).thenComparingDouble(check -> -check.distance());

    /** Replicates go on until each tail has been reached this often (Besag and Clifford 1991), or up to the limit. */
    private static final int ENOUGH_HITS = 4;

    private static final int MAX_REPLICATES = 2_000;

    private record Tail(String statistic, ToDoubleFunction<Features> feature, int sign) {
        boolean reaches(Features replicate, Features observed) {
            return sign * (feature.applyAsDouble(replicate) - feature.applyAsDouble(observed)) >= -1e-9;
        }
    }

    private static final List<Tail> TAILS = List.of(
            new Tail("events", Features::events, 1),
            new Tail("events", Features::events, -1),
            new Tail("max_count", Features::maxCount, 1),
            new Tail("autocorrelation", Features::autocorrelation, 1),
            new Tail("rate_change", Features::rateChange, 1));

    static SubjectCheck of(Replicator.Diaries diaries, int planned) {
        Features observed = diaries.observed();
        List<Features> replicates = new ArrayList<>();
        int[] hits = new int[TAILS.size()];
        while (replicates.size() < planned
                || (replicates.size() < MAX_REPLICATES
                        && Arrays.stream(hits).min().orElseThrow() < ENOUGH_HITS)) {
            Features replicate = diaries.replicated(Source.FITTED, replicates.size());
            replicates.add(replicate);
            for (int tail = 0; tail < hits.length; tail++) {
                hits[tail] += TAILS.get(tail).reaches(replicate, observed) ? 1 : 0;
            }
        }
        int exploded = Band.exploded(
                replicates.stream().limit(planned).mapToDouble(Features::events).toArray());
        int fewest = Arrays.stream(hits).min().orElseThrow();
        List<SubjectCheck> candidates = new ArrayList<>();
        for (int tail = 0; tail < hits.length; tail++) {
            if (hits[tail] == fewest) {
                ToDoubleFunction<Features> feature = TAILS.get(tail).feature();
                Band band = Band.of(replicates.stream().mapToDouble(feature).toArray());
                double value = feature.applyAsDouble(observed);
                double distance = Math.abs(value - band.median()) / (band.upper() - band.lower());
                candidates.add(new SubjectCheck(
                        diaries.id(),
                        (int) observed.events(),
                        TAILS.get(tail).statistic(),
                        value,
                        band,
                        Math.min(1, TAILS.size() * (1.0 + fewest) / (replicates.size() + 1)),
                        Double.isNaN(distance) ? 0 : distance,
                        exploded));
            }
        }
        return candidates.stream().min(WORST_FIRST).orElseThrow();
    }
}
