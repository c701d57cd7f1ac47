package org.mixhawkes.prediction.backtest;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.table.TableBuilder;

/** The scores of one forecaster. Each is a smooth function of sums over subjects, which gives its standard error. */
final class ForecastScores {
    /** One bin, and one forecast of it. */
    record Case(int subject, double outcome, BinForecast forecast) {}

    /** A figure, with how much each subject moves it. Over the subjects these sum to 0. */
    record Scored(double value, double[] influence) {
        /** Σ tops / Σ bottoms. */
        static Scored ratio(double[] tops, double[] bottoms) {
            double total = StatUtils.sum(bottoms);
            double value = StatUtils.sum(tops) / total;
            return new Scored(
                    value,
                    IntStream.range(0, tops.length)
                            .mapToDouble(k -> (tops[k] - value * bottoms[k]) / total)
                            .toArray());
        }

        Scored minus(Scored other) {
            return new Scored(
                    value - other.value,
                    IntStream.range(0, influence.length)
                            .mapToDouble(k -> influence[k] - other.influence[k])
                            .toArray());
        }

        /** NaN for one subject. */
        double error() {
            return influence.length < 2
                    ? Double.NaN
                    : Math.sqrt(StatUtils.sumSq(influence) * influence.length / (influence.length - 1));
        }
    }

    private final List<Case> cases;

    /** Those of which it is known whether there was an event. */
    private final List<Case> decided;

    private final int subjects;

    ForecastScores(List<Case> cases, int subjects) {
        this.cases = cases;
        this.subjects = subjects;
        decided = cases.stream().filter(one -> !Double.isNaN(one.outcome())).toList();
    }

    /** By name. Skill is the share of the reference's Brier score that is removed. */
    Map<String, Scored> against(ForecastScores reference) {
        Map<String, Scored> all = new LinkedHashMap<>();
        double[] squares = squares();
        double[] theirs = reference.squares();
        all.put("log_score", mean(cases, one -> one.forecast().logScore()));
        all.put("brier", Scored.ratio(squares, sums(decided, one -> 1)));
        all.put(
                "brier_skill",
                Scored.ratio(
                        IntStream.range(0, subjects)
                                .mapToDouble(k -> theirs[k] - squares[k])
                                .toArray(),
                        theirs));
        all.put("auc", auc(decided));
        double[] own = new double[subjects];
        double[] counted = new double[subjects];
        decided.stream().collect(Collectors.groupingBy(Case::subject)).forEach((subject, theirCases) -> {
            double auc = auc(theirCases).value();
            own[subject] = Double.isNaN(auc) ? 0 : auc;
            counted[subject] = Double.isNaN(auc) ? 0 : 1;
        });
        all.put("auc_within", Scored.ratio(own, counted));
        return all;
    }

    /** A row for each tenth of the chances that occurs. */
    void addCalibration(String name, TableBuilder rows) {
        decided.stream()
                .collect(Collectors.groupingBy(
                        one -> Math.min(9, (int) (10 * one.forecast().chance())), TreeMap::new, Collectors.toList()))
                .forEach((tenth, group) -> {
                    Scored observed = mean(group, Case::outcome);
                    boolean several = group.stream()
                            .anyMatch(one -> one.subject() != group.get(0).subject());
                    rows.add(name)
                            .add(
                                    tenth / 10.0,
                                    (tenth + 1) / 10.0,
                                    group.size(),
                                    mean(group, one -> one.forecast().chance()).value(),
                                    observed.value(),
                                    several ? observed.error() : Double.NaN);
                });
    }

    private double[] squares() {
        return sums(decided, one -> Math.pow(one.forecast().chance() - one.outcome(), 2));
    }

    private Scored mean(List<Case> some, ToDoubleFunction<Case> figure) {
        return Scored.ratio(sums(some, figure), sums(some, one -> 1));
    }

    private double[] sums(List<Case> some, ToDoubleFunction<Case> figure) {
        double[] sums = new double[subjects];
        some.forEach(one -> sums[one.subject()] += figure.applyAsDouble(one));
        return sums;
    }

    /** The chance that a bin with an event had the higher forecast, from each bin's place among those of the other kind. */
    private Scored auc(List<Case> some) {
        List<Case> sorted = some.stream()
                .sorted(Comparator.comparingDouble(one -> one.forecast().chance()))
                .toList();
        double eventful = sorted.stream().mapToDouble(Case::outcome).sum();
        double quiet = sorted.size() - eventful;
        double[] place = new double[sorted.size()];
        double auc = 0;
        double eventfulBelow = 0;
        for (int first = 0, last = 0; first < place.length; first = last) {
            double tied = 0;
            for (;
                    last < place.length
                            && Double.compare(
                                            sorted.get(last).forecast().chance(),
                                            sorted.get(first).forecast().chance())
                                    == 0;
                    last++) {
                tied += sorted.get(last).outcome();
            }
            double beaten = (first - eventfulBelow + (last - first - tied) / 2) / quiet;
            for (int k = first; k < last; k++) {
                place[k] = sorted.get(k).outcome() == 1 ? beaten : 1 - (eventfulBelow + tied / 2) / eventful;
            }
            auc += tied * beaten / eventful;
            eventfulBelow += tied;
        }
        double[] influence = new double[subjects];
        for (int k = 0; k < place.length; k++) {
            influence[sorted.get(k).subject()] +=
                    (place[k] - auc) / (sorted.get(k).outcome() == 1 ? eventful : quiet);
        }
        return new Scored(eventful * quiet == 0 ? Double.NaN : auc, influence);
    }
}
