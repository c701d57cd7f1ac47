package org.mixhawkes.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Recording;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.Variates;

/** Ways of keeping a diary, which go with any {@link Scenario}. How a bin is kept does not depend on its events. */
public enum Keeping {
    FULL,
    YES_NO,
    /** Each bin is counted, or has one of two sets of ranges. */
    RANGES,
    /** Each stretch has its own chance that an event is reported. */
    MISSED,
    /** Ranges of the reported events, whose chance has a prior. */
    UNCERTAIN;

    private static final int[][] LOWER_ENDS = {{0, 1, 3, 6}, {0, 2, 5}};
    private static final Prior.Beta CHANCE = new Prior.Beta(6, 4);

    public Problem model(Scenario scenario) {
        return scenario.model()
                .withReported(Optional.of(ParameterPrior.onExp(CHANCE)).filter(unused -> this == UNCERTAIN));
    }

    Parameters withChance(Parameters others, Variates random) {
        return this == UNCERTAIN
                ? others.with(
                        Parameter.REPORTED,
                        ChengBetaSampler.of(random.source(), CHANCE.a(), CHANCE.b())
                                .sample())
                : others;
    }

    /** The last stretch never has a range, so that a subject who explodes is seen to. */
    Diary observe(Diary tracking, double[] times, Parameters at, Variates random) {
        if (this == FULL) {
            return World.observe(tracking, times);
        }
        Stretch[] entries = tracking.entries().clone();
        DoubleStream.Builder exact = DoubleStream.builder();
        for (int k = 0; k < entries.length; k++) {
            double stated = this == UNCERTAIN ? 0.6 : this == MISSED ? new double[] {0.3, 0.7, 1}[random.below(3)] : 1;
            double chance = this == UNCERTAIN ? at.get(Parameter.REPORTED) : stated;
            int count = 0;
            for (double time : times) {
                if (time > tracking.edges()[k] && time <= tracking.edges()[k + 1] && random.uniform() < chance) {
                    count++;
                    if (entries[k].isExact()) {
                        exact.add(time);
                    }
                }
            }
            if (entries[k].isBin()) {
                entries[k] = k == entries.length - 1 ? Stretch.bin(count) : written(count, random);
            }
            entries[k] = entries[k].under(new Recording(Stretch.OPEN, stated));
        }
        return new Diary(tracking.edges(), entries, exact.build().toArray());
    }

    private Stretch written(int count, Variates random) {
        int set = this == MISSED ? LOWER_ENDS.length : random.below(LOWER_ENDS.length + 1);
        if (this != YES_NO && set == LOWER_ENDS.length) {
            return Stretch.bin(count);
        }
        int[] ends = this == YES_NO ? new int[] {0, 1} : LOWER_ENDS[set];
        int range = (int) Arrays.stream(ends).filter(end -> end <= count).count() - 1;
        return Stretch.range(ends[range], range + 1 == ends.length ? Stretch.OPEN : ends[range + 1] - 1);
    }
}
