package org.mixhawkes.comparison;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** One fit's criteria, by subject and in total. */
final class Score {
    /** Monte Carlo scatter above this in a subject's values adds visibly to the effective number of parameters. */
    private static final double DOUBTFUL_SCATTER = 0.25;

    final String name;
    final List<String> ids;
    final List<Criteria> subjects;
    private final Pointwise pointwise;

    Score(String name, Pointwise pointwise) {
        this.name = name;
        this.pointwise = pointwise;
        ids = pointwise.subjects();
        subjects = IntStream.range(0, ids.size())
                .parallel()
                .mapToObj(i -> Criteria.of(pointwise.of(i), pointwise.centre(i)))
                .toList();
    }

    double total(ToDoubleFunction<Criteria> term) {
        return subjects.stream().mapToDouble(term).sum();
    }

    double elpd() {
        return total(Criteria::elpdLoo);
    }

    double standardError() {
        return errorOfSum(subjects.stream().mapToDouble(Criteria::elpdLoo).toArray());
    }

    /** The standard error of the difference in elpd, from the paired differences of the subjects. */
    double standardErrorAgainst(Score other) {
        Map<String, Criteria> byId = new HashMap<>();
        for (int i = 0; i < other.ids.size(); i++) {
            byId.put(other.ids.get(i), other.subjects.get(i));
        }
        return errorOfSum(IntStream.range(0, ids.size())
                .mapToDouble(i -> subjects.get(i).elpdLoo()
                        - Objects.requireNonNull(byId.get(ids.get(i))).elpdLoo())
                .toArray());
    }

    /** Scatter lowers each subject's elpd by about its own size, so over subjects it adds up as a bias does. */
    double mcse() {
        double variance = 0;
        double bias = 0;
        for (int i = 0; i < ids.size(); i++) {
            variance += Math.pow(mcse(i), 2);
            bias += pointwise.scatter(i);
        }
        return Math.sqrt(variance + bias * bias);
    }

    double mcse(int subject) {
        return Math.sqrt(
                Math.pow(pointwise.mcse(subject), 2) + subjects.get(subject).looVariance());
    }

    double largestK() {
        return subjects.stream()
                .mapToDouble(Criteria::paretoK)
                .filter(k -> !Double.isNaN(k))
                .max()
                .orElse(Double.NaN);
    }

    List<String> highK() {
        return those(i -> subjects.get(i).paretoK() > ParetoSmoothing.threshold(pointwise.drawCount()));
    }

    void warn(Notes notes) {
        if (!highK().isEmpty()) {
            double threshold = ParetoSmoothing.threshold(pointwise.drawCount());
            notes.warn("In " + name + ", Pareto k is above " + Words.rounded(threshold) + " for "
                    + Likelihoods.named(highK()) + ". Leaving out such a subject changes the posterior too much for"
                    + " the draws to show, so LOO, WAIC and LPML are unreliable, and likely to flatter this model. "
                    + (threshold < 0.7 ? "More draws may help. " : "")
                    + "Look at those diaries; a model with random effects depends less on any one subject.");
        }
        List<String> doubtful =
                those(i -> pointwise.scatter(i) > DOUBTFUL_SCATTER || pointwise.mcse(i) > Likelihoods.DOUBTFUL_MCSE);
        if (!doubtful.isEmpty()) {
            notes.warn("In " + name + ", the likelihood of " + Likelihoods.named(doubtful) + " was hard to simulate, so"
                    + " the Monte Carlo error may be above the mcse that is shown. Rely only on differences that are"
                    + " many times larger.");
        }
    }

    private List<String> those(IntPredicate test) {
        return IntStream.range(0, ids.size()).filter(test).mapToObj(ids::get).toList();
    }

    private static double errorOfSum(double[] terms) {
        return terms.length < 2 ? Double.NaN : Math.sqrt(terms.length * StatUtils.variance(terms));
    }
}
