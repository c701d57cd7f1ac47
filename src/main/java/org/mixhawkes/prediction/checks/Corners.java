package org.mixhawkes.prediction.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.SubjectRates;
import org.mixhawkes.posterior.summary.SubjectRates.Quantity;
import org.mixhawkes.prediction.Band;

/** Picks a subject from each corner of high and low background and offspring rate. */
final class Corners {
    private static final double[][] TARGETS = {{0.9, 0.9}, {0.9, 0.1}, {0.1, 0.9}, {0.1, 0.1}};

    /** A trajectory with fewer events shows little. */
    private static final int FEW_EVENTS = 5;

    private Corners() {}

    /** Ids, with words for where each lies. A rate that is the same for all subjects is not named. */
    static Map<String, String> of(Posterior posterior) {
        List<Subject> subjects = posterior.problem().subjects();
        int[] eventful = IntStream.range(0, subjects.size())
                .filter(subject -> subjects.get(subject).diary().events() >= FEW_EVENTS)
                .toArray();
        int[] pool = eventful.length >= TARGETS.length
                ? eventful
                : IntStream.range(0, subjects.size()).toArray();
        SubjectRates rates = new SubjectRates(posterior);
        double[] background = ranks(rates, Quantity.BACKGROUND_RATE, pool);
        double[] offspring = ranks(rates, Quantity.JUMP_SIZE, pool);
        Map<String, String> chosen = new LinkedHashMap<>();
        for (double[] target : TARGETS) {
            IntStream.range(0, pool.length)
                    .boxed()
                    .filter(k -> !chosen.containsKey(subjects.get(pool[k]).id()))
                    .min(Comparator.comparingDouble(
                            k -> Math.hypot(background[k] - target[0], offspring[k] - target[1])))
                    .ifPresent(k -> chosen.put(subjects.get(pool[k]).id(), words(background[k], offspring[k])));
        }
        return chosen;
    }

    /** Ranks of the posterior medians, within (0, 1). If all tie, each is a half. */
    private static double[] ranks(SubjectRates rates, Quantity quantity, int[] pool) {
        double[] medians = Arrays.stream(pool)
                .mapToDouble(subject -> Band.of(rates.draws(quantity, subject)).median())
                .toArray();
        return Arrays.stream(new NaturalRanking().rank(medians))
                .map(rank -> (rank - 0.5) / pool.length)
                .toArray();
    }

    private static String words(double background, double offspring) {
        List<String> words = new ArrayList<>();
        if (background != 0.5) {
            words.add(background > 0.5 ? "high background" : "low background");
        }
        if (offspring != 0.5) {
            words.add(offspring > 0.5 ? "high offspring" : "low offspring");
        }
        return words.isEmpty() ? "typical" : String.join(", ", words);
    }
}
