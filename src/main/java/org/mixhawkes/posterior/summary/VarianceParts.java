package org.mixhawkes.posterior.summary;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.summary.Variation.Source;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.MultiplierDraws;

/**
 * The variance of the count in a window of one length, placed at random in the fit's follow-up, by {@link Source}.
 * The law of total variance takes the sources in their order. Within a window the process is taken to be stationary.
 */
final class VarianceParts {
    /** Where rates change with time, the windows that stand for follow-up: about so many in all, within limits for a subject. */
    private static final int WINDOWS = 1_600;

    private static final int FEWEST_EACH = 16;
    private static final int MOST_EACH = 400;

    /** Cells shorter than a bin are followed down to this part of it. */
    private static final int FINEST = 16;

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Problem problem;
    private final double bin;
    private final int bins;
    private final double window;
    private final WindowVariance noise;
    private final double[] weights;
    private final double[][] starts;
    private final List<MultiplierDraws.Span> followUps;

    VarianceParts(Problem problem, double bin, int bins) {
        this.problem = problem;
        this.bin = bin;
        this.bins = bins;
        window = bin * bins;
        noise = new WindowVariance(bin, bins, lag -> lag == 0 ? 1 : 0);
        weights = problem.subjects().stream()
                .mapToDouble(one -> one.diary().trackedTime())
                .toArray();
        starts = IntStream.range(0, weights.length).mapToObj(this::starts).toArray(double[][]::new);
        MultiplierDraws multipliers = new MultiplierDraws(problem);
        followUps = problem.subjects().stream()
                .map(one -> multipliers.over(one.diary()))
                .toList();
    }

    /** One window in each of some equal parts of follow-up, at a place that keeps in step with no cycle. */
    private double[] starts(int place) {
        Subject subject = problem.subjects().get(place);
        if (problem.shape().isEmpty()
                && !problem.wandering().hasRhythm()
                && subject.background().ends().length + subject.offspring().ends().length == 2) {
            return new double[1];
        }
        double places = Math.max(1, Math.rint(subject.diary().end() / bin) - bins + 1);
        int count = (int) Math.min(places, Math.max(FEWEST_EACH, Math.min(MOST_EACH, WINDOWS / weights.length)));
        return IntStream.range(0, count)
                .mapToDouble(k ->
                        bin * Math.floor((k + (GOLDEN * (1.0 + k + (double) place * count)) % 1) * places / count))
                .toArray();
    }

    /** About the cost of a draw, in steps of a rate. */
    double load() {
        return IntStream.range(0, weights.length)
                .mapToDouble(place -> 10.0 * starts[place].length
                        + (problem.wandering().hasRhythm()
                                ? weights[place] / problem.wandering().width()
                                : 0)
                        + problem.subjects().get(place).background().ends().length)
                .sum();
    }

    /** The parts at one draw. */
    Map<Source, Double> at(Parameters at, IntFunction<Effects> effectsOf) {
        Levels law = Levels.of(problem.wandering(), at);
        WindowVariance spells = spells(law);
        double levelSquare = 1 + law.covariances(1)[0];
        Spread subjects = new Spread();
        double slow = 0;
        double noisy = 0;
        double clusters = 0;
        for (int place = 0; place < weights.length; place++) {
            Effects effects = followUps.get(place).mean(at, effectsOf.apply(place));
            Intensity intensity = Intensity.of(problem.subjects().get(place), at, effects);
            double weight = weights[place] / starts[place].length;
            Spread course = new Spread();
            double ratio = Double.NaN;
            double ofSpells = 0;
            double ofNoise = 0;
            double ofClusters = 0;
            for (double start : starts[place]) {
                double own = Math.min(Variation.HIGHEST_RATIO, intensity.jump().at(start + window / 2) / at.decay());
                if (own != ratio) {
                    ratio = own;
                    ofSpells = spells.at(ratio, at.decay());
                    ofNoise = effects.noiseVariance() * levelSquare * noise.at(ratio, at.decay());
                    ofClusters = WindowVariance.ofClusters(ratio, at.decay(), window);
                }
                double background = intensity.background().between(start, start + window);
                course.add(background / (1 - ratio), 1);
                slow += weight * background * background * ofSpells;
                noisy += weight * background * background * ofNoise;
                clusters += weight * background / (1 - ratio) * ofClusters;
            }
            slow += weight * course.squares;
            subjects.add(course.mean, weights[place]);
        }
        return Map.of(
                Source.SUBJECTS, subjects.squares / subjects.weight,
                Source.SLOW_CHANGE, slow / subjects.weight,
                Source.NOISE, noisy / subjects.weight,
                Source.CLUSTERING, clusters / subjects.weight,
                Source.CHANCE, subjects.mean);
    }

    /** Over the places of a step in its cell, the level's covariance is linear between whole cells. */
    private WindowVariance spells(Levels law) {
        double cell = problem.wandering().cell();
        int parts = (int) Math.max(1, Math.min(FINEST, Math.ceil(bin / cell - 1e-9)));
        double cellsInStep = bin / parts / cell;
        double[] byCell = law.covariances(2 + (int) (cellsInStep * WindowVariance.lagsNeeded(bins * parts)));
        return new WindowVariance(bin / parts, bins * parts, lag -> {
            int whole = (int) (lag * cellsInStep);
            return byCell[whole] + (lag * cellsInStep - whole) * (byCell[whole + 1] - byCell[whole]);
        });
    }

    /** A weighted mean and sum of squares (West 1979), which is exactly 0 for equal values. */
    private static final class Spread {
        double weight;
        double mean;
        double squares;

        void add(double value, double its) {
            weight += its;
            double excess = value - mean;
            mean += excess * (its / weight);
            squares += its * excess * (value - mean);
        }
    }
}
