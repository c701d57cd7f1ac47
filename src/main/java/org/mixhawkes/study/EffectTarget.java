package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.formula.CallReader;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.prediction.effects.Contrast;
import org.mixhawkes.prediction.effects.EffectWindow;
import org.mixhawkes.prediction.effects.EventRatio;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.text.InputException;

/**
 * What {@code target ~ event_ratio(baseline = T)} adds to a study: each factor's effect on all events, and a rank test on
 * percent change from a baseline.
 *
 * @param baseline the length of a tracked period before follow-up, in which every subject has the reference level; or 0
 */
record EffectTarget(double baseline) {
    static final String RANK_TEST = "rank_z";

    /** One contrast in one data set: its true ratio among those subjects, and the rank test's z or NaN. */
    record Trial(Contrast contrast, EffectWindow window, double truth, double rankZ) {
        /** Nothing of a model that lacks the factor. */
        List<Replicate.Estimate> estimates(Posterior posterior, double level) {
            List<Replicate.Estimate> rows = new ArrayList<>();
            String label = "[" + contrast.label() + "]";
            if (posterior
                    .bound()
                    .factorLevels()
                    .keySet()
                    .containsAll(contrast.set().keySet())) {
                double[] draws = new EventRatio(posterior.bound(), contrast, window).events(posterior.subjectDraws());
                SortedDraws sample = SortedDraws.of(draws);
                Interval.Bounds bounds = new Interval(level, Interval.Kind.ETI).of(sample);
                Diagnostics diagnostics = Diagnostics.of(new double[][] {draws});
                if (!sample.constant()) {
                    rows.add(Replicate.Estimate.of(EventRatio.NAME + label, truth, sample, bounds, diagnostics));
                }
            }
            if (!Double.isNaN(rankZ)) {
                double reach = new NormalDistribution(null, 0, 1).inverseCumulativeProbability((1 + level) / 2);
                rows.add(new Replicate.Estimate(
                        RANK_TEST + label,
                        Double.NaN,
                        rankZ,
                        rankZ,
                        1,
                        rankZ - reach,
                        rankZ + reach,
                        1,
                        Double.POSITIVE_INFINITY));
            }
            return rows;
        }
    }

    static EffectTarget read(Expression value) {
        CallReader arguments = new CallReader(
                CallReader.call(value, "a target", EventRatio.NAME), "event_ratio(baseline = 56)", "baseline");
        return new EffectTarget(arguments
                .optional("baseline")
                .map(length -> CallReader.positive(length, "'baseline'"))
                .orElse(0.0));
    }

    static List<Contrast> contrasts(BoundModel bound) {
        List<Contrast> contrasts = Contrast.ofFactors(bound);
        if (contrasts.isEmpty()) {
            throw new InputException(
                    "The target event_ratio needs a factor, such as the arm, in the model that makes the data. For no effect, give it coefficients of 0.");
        }
        return contrasts;
    }

    List<Trial> trials(
            BoundModel bound,
            double followUp,
            Parameters at,
            List<Effects> effects,
            List<double[]> events,
            Variates random) {
        EffectWindow window = new EffectWindow(0, 0, followUp);
        return contrasts(bound).stream()
                .map(contrast -> {
                    double truth = new EventRatio(bound, contrast, window)
                            .at(at, subject -> effects.get(subject).logOffspring())
                            .events();
                    return new Trial(
                            contrast,
                            window,
                            truth,
                            baseline == 0 ? Double.NaN : rankZ(bound, contrast, at, effects, events, random));
                })
                .toList();
    }

    private double rankZ(
            BoundModel bound,
            Contrast contrast,
            Parameters at,
            List<Effects> effects,
            List<double[]> events,
            Variates random) {
        EventRatio ratio = new EventRatio(bound, contrast, new EffectWindow(0, 0, baseline));
        Wandering wandering = bound.problem().wandering();
        Levels law = Levels.of(wandering, at);
        String column = contrast.set().keySet().iterator().next();
        List<String> levels = bound.levelsAtStart(column);
        DoubleStream.Builder treated = DoubleStream.builder();
        DoubleStream.Builder controls = DoubleStream.builder();
        for (int k = 0; k < levels.size(); k++) {
            Diary diary = bound.problem().subjects().get(k).diary();
            Effects own = effects.get(k);
            // Levels are reversible, so the baseline's path runs back from the first level of follow-up.
            Effects earlier = own.multipliers()
                    .map(path -> own.with(Multipliers.drawFrom(
                            0,
                            path.levelOfCell()[0],
                            wandering.pieces(Diary.EMPTY, baseline),
                            law,
                            own.noiseVariance(),
                            random)))
                    .orElse(own);
            double before = ratio.underReference(k, at, earlier)
                    .path(0, new double[] {0, baseline}, random)
                    .reported(diary, at, random)
                    .counts(new double[] {0}, new double[] {baseline})[0];
            double change = diary.showing(events.get(k)).events() / diary.trackedTime() / before;
            if (Double.isFinite(change) && contrast.set().containsValue(levels.get(k))) {
                treated.add(change);
            } else if (Double.isFinite(change) && contrast.against().containsValue(levels.get(k))) {
                controls.add(change);
            }
        }
        return rankZ(treated.build().toArray(), controls.build().toArray());
    }

    /** Wilcoxon's rank sum, standardised by its permutation variance, which allows for ties. 0 if that is 0. */
    static double rankZ(double[] treated, double[] controls) {
        if (treated.length == 0 || controls.length == 0) {
            return 0;
        }
        double[] ranks = new NaturalRanking()
                .rank(DoubleStream.concat(DoubleStream.of(treated), DoubleStream.of(controls))
                        .toArray());
        double variance = StatUtils.variance(ranks) * treated.length * controls.length / ranks.length;
        return variance == 0
                ? 0
                : (StatUtils.sum(ranks, 0, treated.length) - treated.length * (ranks.length + 1) / 2.0)
                        / Math.sqrt(variance);
    }
}
