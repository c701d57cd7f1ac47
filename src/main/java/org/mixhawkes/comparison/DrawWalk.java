package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Exponentials;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.sampler.SubjectChain;

/**
 * One subject's likelihood at every draw, relative to that at the centre.
 *
 * <p>A Gibbs sampler treats the draw s as unknown, with an even prior, and alternates between s and the subject's latent
 * data x. The posterior of s is then proportional to the likelihood p(y | θₛ), and the mean of p(s | x) estimates it for
 * all draws at once (Rao–Blackwellised tempered sampling: Carlson, Stinson, Pakman and Paninski 2016). Unlike
 * importance weights from the centre, p(s | x) is bounded, and x visits what every draw favours.
 */
final class DrawWalk {
    private static final long STREAM = 0x77616c6bL;
    private static final int WARM_UP = 16;
    private static final int FEWEST_BATCHES = 8;

    /** A sweep, with its parents, costs this much for each event. */
    private static final int WORK_PER_EVENT = 6;

    /**
     * @param logRatios log p(y | θₛ) − log p(y | centre), for each draw
     * @param levelVariance the Monte Carlo variance of their mean
     * @param scatter the mean Monte Carlo variance of each about that mean, by which their variance is too large
     */
    record Result(double[] logRatios, double levelVariance, double scatter) {}

    private final Subject subject;
    private final DrawSet draws;
    private final CompleteLikelihood likelihood;
    private final ReportLikelihood reports;
    private final SubjectChain chain;
    private final Variates random;
    private final double[] weights;
    private double total;
    private boolean wasEmpty;
    private int current;

    DrawWalk(Problem problem, Subject subject, DrawSet draws, long seed, int stream) {
        this.subject = subject;
        this.draws = draws;
        likelihood = new CompleteLikelihood(problem, subject, draws);
        reports = new ReportLikelihood(subject.diary(), draws);
        random = new Variates(seed, STREAM, stream);
        chain = new SubjectChain(
                problem, subject, draws.centre(), random.source().nextLong(), stream);
        weights = new double[draws.size()];
        current = draws.size() - 1;
    }

    Result run(Effort effort) {
        for (int sweep = 0; sweep < WARM_UP; sweep++) {
            chain.warmUp();
        }
        batch(WARM_UP / 3);
        List<double[]> batches = new ArrayList<>();
        int length = 5;
        while (true) {
            batches.add(batch(length));
            if (batches.size() >= FEWEST_BATCHES) {
                Result result = summarise(batches);
                double variance = Math.max(result.scatter(), result.levelVariance());
                // Scatter is a bias, which adds up over subjects faster than a variance does.
                if (variance <= effort.mcse() * effort.mcse() || !effort.allowsMore(likelihood.work, 10 * variance)) {
                    return result;
                }
            }
            if (batches.size() == 2 * FEWEST_BATCHES) {
                for (int b = 0; b < FEWEST_BATCHES; b++) {
                    double[] first = batches.get(b);
                    double[] second = batches.remove(b + 1);
                    Arrays.setAll(first, s -> first[s] + second[s]);
                }
                length *= 2;
            }
        }
    }

    /** The sum of p(s | x) over some steps. */
    private double[] batch(int steps) {
        double[] sums = new double[weights.length];
        for (int step = 0; step < steps; step++) {
            chain.sweep();
            Genealogy genealogy = new Genealogy(subject, chain.lineage());
            // A quiet subject has no events in most steps.
            if (genealogy.times.length > 0 || !wasEmpty) {
                weigh(genealogy);
            }
            wasEmpty = genealogy.times.length == 0;
            likelihood.work += WORK_PER_EVENT * (genealogy.times.length + 20.0) + weights.length / 8.0;
            double left = random.uniform() * total;
            double scale = 1 / total;
            for (int s = 0; s < weights.length; s++) {
                current = left > 0 ? s : current;
                left -= weights[s];
                sums[s] += weights[s] * scale;
            }
            Effects effects = likelihood.drawEffects(genealogy, current, random);
            chain.moveTo(draws.at[current], effects);
        }
        return sums;
    }

    private void weigh(Genealogy genealogy) {
        likelihood.evaluate(genealogy, weights);
        reports.addTo(weights, genealogy.times);
        double largest = StatUtils.max(weights);
        for (int s = 0; s < weights.length; s++) {
            // The floor is far below any weight that counts, and keeps every log finite.
            weights[s] = Math.max(-300, weights[s] - largest);
        }
        Exponentials.inPlace(weights, weights.length);
        total = StatUtils.sum(weights);
    }

    /** Errors are by batch means: a batch's sum over the mean sum is, to first order, 1 plus its error in the log. */
    private Result summarise(List<double[]> batches) {
        int count = batches.size();
        int centre = weights.length - 1;
        double[] means = new double[weights.length];
        for (double[] batch : batches) {
            for (int s = 0; s < means.length; s++) {
                means[s] += batch[s] / count;
            }
        }
        double[] errors = new double[centre];
        double level = 0;
        double scatter = 0;
        for (double[] batch : batches) {
            Arrays.setAll(errors, s -> batch[s] / means[s]);
            double mean = StatUtils.mean(errors);
            level += Math.pow(mean - batch[centre] / means[centre], 2);
            scatter += StatUtils.populationVariance(errors, mean);
        }
        double[] logRatios = new double[centre];
        Arrays.setAll(logRatios, s -> Math.log(means[s] / means[centre]));
        likelihood.work += weights.length * (count / 8.0);
        return new Result(logRatios, level / count / (count - 1), scatter / count / (count - 1));
    }
}
