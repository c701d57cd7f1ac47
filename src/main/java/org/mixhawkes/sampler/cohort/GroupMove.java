package org.mixhawkes.sampler.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.process.PriorDensity;
import org.mixhawkes.sampler.state.CountLikelihood;
import org.mixhawkes.sampler.state.PartState;

/**
 * Moves the effects u of one {@code (1 | factor)} and their sd σ, given the parents and with the subjects' effects integrated out.
 * Given σ the levels are independent, so the work grows with the subjects and not with the square of the levels.
 */
public final class GroupMove implements CohortMove {
    private final PartState part;
    private final CountLikelihood likelihood;
    private final Grouping grouping;
    private final PriorDensity prior;
    private final double[] values;
    private final int[][] members;

    // By level: u as of the likelihood's last evaluation, and a normal stand-in for the likelihood of u that does not
    // depend on u, as its information I and I times its mean.
    private final double[] evaluated;
    private final double[] information;
    private final double[] pull;

    public GroupMove(PartState part, CountLikelihood likelihood, int index) {
        this.part = part;
        this.likelihood = likelihood;
        grouping = part.groupings.get(index);
        prior = new PriorDensity(grouping.prior());
        values = part.coefficients;
        members = members(part, index);
        evaluated = new double[members.length];
        information = new double[members.length];
        pull = new double[members.length];
    }

    /** The subjects of each level. */
    static int[][] members(PartState part, int index) {
        Grouping grouping = part.groupings.get(index);
        Map<Integer, List<Integer>> byPlace = IntStream.range(0, part.logEffect.length)
                .boxed()
                .collect(Collectors.groupingBy(subject -> part.design.groupOf(subject, index)));
        return IntStream.range(0, grouping.levels().size())
                .mapToObj(level -> byPlace.getOrDefault(grouping.first() + level, List.of()).stream()
                        .mapToInt(subject -> subject)
                        .toArray())
                .toArray(int[][]::new);
    }

    @Override
    public void apply(Phase phase) {
        load();
        for (int level = 0; level < members.length; level++) {
            drawEffect(level);
        }
        if (prior.isFree()) {
            drawSdWithEffects();
            drawSd();
        }
    }

    /** Moves only the effects of the levels that the fit did not have, where some subject here has them. */
    public void applyToNewLevels() {
        if (grouping.fitted() < members.length) {
            load();
        }
        for (int level = grouping.fitted(); level < members.length; level++) {
            if (members[level].length > 0) {
                drawEffect(level);
            }
        }
    }

    /** The stand-in is a step of Fisher scoring from the level's crude log rate ratio. */
    private void load() {
        likelihood.at(values);
        System.arraycopy(values, grouping.first(), evaluated, 0, evaluated.length);
        for (int level = 0; level < members.length; level++) {
            double undo = InlineMath.exp(-evaluated[level]);
            double count = 1;
            double mean = 1;
            for (int subject : members[level]) {
                count += likelihood.count[subject];
                mean += likelihood.mean[subject] * undo;
            }
            information[level] = 0;
            pull[level] = 0;
            for (int subject : members[level]) {
                double expected = likelihood.mean[subject] * undo * count / mean;
                double left = part.hasEffect ? part.precision / (part.precision + expected) : 1;
                information[level] += left * expected;
                pull[level] += left * (likelihood.count[subject] - expected);
            }
            pull[level] += information[level] * InlineMath.log(count / mean);
        }
    }

    /** The log likelihood of the level's subjects, and the prior's terms in u. */
    private double logDensity(int level, double effect, double sd) {
        double rise = effect - evaluated[level];
        double factor = InlineMath.exp(rise);
        double sum = -effect * effect / (2 * sd * sd);
        for (int subject : members[level]) {
            sum += likelihood.ofSubject(subject, rise, factor);
        }
        return sum;
    }

    private void drawEffect(int level) {
        double sd = values[grouping.sdAt()];
        int at = grouping.first() + level;
        values[at] =
                SliceStep.draw(effect -> logDensity(level, effect, sd), values[at], 4 * spread(level, sd), part.random);
    }

    /** The sd of u given σ, under the stand-in. */
    private double spread(int level, double sd) {
        return sd / Math.sqrt(1 + information[level] * sd * sd);
    }

    /**
     * Each u keeps its standard score in the stand-in's posterior as σ moves. So a level with little data scales with σ, and
     * one with much stays put (partial non-centring: Papaspiliopoulos, Roberts and Sköld 2007).
     */
    private void drawSdWithEffects() {
        double from = values[grouping.sdAt()];
        double[] scores = new double[members.length];
        Arrays.setAll(
                scores,
                level -> values[grouping.first() + level] / spread(level, from) - spread(level, from) * pull[level]);
        DoubleUnaryOperator target = logSd -> {
            double sd = Math.exp(logSd);
            double sum = prior.logDensity(logSd);
            values[grouping.sdAt()] = sd;
            for (int level = 0; level < members.length; level++) {
                double spread = spread(level, sd);
                double effect = spread * (scores[level] + spread * pull[level]);
                values[grouping.first() + level] = effect;
                sum += logDensity(level, effect, sd) + InlineMath.log(spread / sd);
            }
            return sum;
        };
        SliceStep.draw(target, Math.log(from), 1, part.random);
    }

    /** Given the effects, which serves where the stand-in is poor. */
    private void drawSd() {
        double squares = StatUtils.sumSq(values, grouping.first(), members.length);
        values[grouping.sdAt()] = Math.exp(SliceStep.draw(
                logSd -> prior.logDensity(logSd) - members.length * logSd - squares / 2 * Math.exp(-2 * logSd),
                Math.log(values[grouping.sdAt()]),
                2 / Math.sqrt(members.length),
                part.random));
    }
}
