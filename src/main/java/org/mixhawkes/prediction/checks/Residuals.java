package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.mixhawkes.data.Subject;
import org.mixhawkes.filter.MultiplierLaw;
import org.mixhawkes.filter.ResidualFilter.Transformed;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.Purpose;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/**
 * A fit's residuals, at one posterior draw. Under the model a draw is distributed as the truth is, given the data, so
 * the tests keep their level; at an average of the draws they would not.
 */
public final class Residuals {
    private static final int MAX_QQ_POINTS = 500;

    /** A transform that rounds to 0 or 1 is this far out, at least. */
    private static final double EDGE = 1e-15;

    /** A statistic, the central 95% of its law under the model, and its p-value. */
    public record Test(String statistic, double observed, Band band, double pValue) {}

    private final List<Subject> subjects;
    private final Transformed[] bySubject;
    private final double[] sorted;
    private final boolean exact;

    Residuals(Posterior posterior, long seed, int threads, Monitor monitor) {
        subjects = posterior.problem().subjects();
        CheckScale scale = CheckScale.of(posterior.bound());
        exact = scale.timed();
        SubjectDraws draws = posterior.subjectDraws();
        int draw = Purpose.RESIDUALS.stream(seed, subjects.get(0), -1).below(draws.size());
        Transformed[] results = new Transformed[subjects.size()];
        Parallel.run("Computing residuals", results.length, threads, monitor, place -> {
            Subject subject = subjects.get(place);
            Parameters at = draws.parameters(draw);
            Effects effects = draws.effects(draw, place);
            Simulator simulator = new Simulator(subject, at, effects);
            Optional<MultiplierLaw> law = MultiplierLaw.of(posterior.problem().wandering(), subject, at, effects);
            results[place] = scale.residuals(
                    at.appliedTo(subject.diary()), simulator, law, Purpose.RESIDUALS.stream(seed, subject, 0));
        });
        bySubject = results;
        sorted = Arrays.stream(results)
                .flatMapToDouble(one -> Arrays.stream(one.pits()))
                .sorted()
                .toArray();
    }

    List<Test> tests() {
        return List.of(uniformity(sorted), autocorrelation(bySubject));
    }

    /** The Kolmogorov–Smirnov test. The band is by Stephens's (1970) scaling of the limiting law. */
    public static Test uniformity(double[] sorted) {
        int n = sorted.length;
        double distance = 0;
        for (int k = 0; k < n; k++) {
            distance = Math.max(distance, Math.max((k + 1.0) / n - sorted[k], sorted[k] - (double) k / n));
        }
        double exponent = 2 * distance * distance * n;
        double pValue = exponent > 20 ? 2 * Math.exp(-exponent) : 1 - new KolmogorovSmirnovTest().cdf(distance, n);
        double scale = Math.sqrt(n) + 0.12 + 0.11 / Math.sqrt(n);
        Band band = new Band(0.8276 / scale, 0.4806 / scale, 1.4802 / scale);
        return new Test("residual_ks", distance, band, Math.max(0, Math.min(1, pValue)));
    }

    /** The mean product of successive normal scores within subjects, whose variance is one over their number. */
    public static Test autocorrelation(Transformed[] bySubject) {
        double sum = 0;
        long pairs = 0;
        for (Transformed one : bySubject) {
            double[] scores =
                    Arrays.stream(one.pits()).map(Residuals::normalScore).toArray();
            for (int k = 1; k < scores.length; k++, pairs++) {
                sum += scores[k] * scores[k - 1];
            }
        }
        double error = 1 / Math.sqrt((double) pairs);
        double pValue = pairs == 0 ? Double.NaN : Erf.erfc(Math.abs(sum) * error / Math.sqrt(2));
        return new Test("residual_autocorrelation", sum / pairs, new Band(0, -1.96 * error, 1.96 * error), pValue);
    }

    void addRows(String fit, TableBuilder rows) {
        for (int place = 0; place < bySubject.length; place++) {
            Transformed one = bySubject[place];
            for (int k = 0; k < one.pits().length; k++) {
                rows.add(fit, subjects.get(place).id()).add(one.times()[k], one.pits()[k], residual(one.pits()[k]));
            }
        }
    }

    /** Ranks are spaced as Chebyshev points, so that the tails keep their detail. The kth of n uniforms is Beta. */
    void addQuantiles(String fit, TableBuilder rows) {
        int n = sorted.length;
        int previous = 0;
        for (int point = 0; point < Math.min(n, MAX_QQ_POINTS); point++) {
            double share = (1 - Math.cos(Math.PI * point / (MAX_QQ_POINTS - 1))) / 2;
            int rank = n <= MAX_QQ_POINTS ? point + 1 : 1 + (int) Math.round(share * (n - 1));
            if (rank > previous) {
                BetaDistribution law = new BetaDistribution(null, rank, n + 1 - rank, 1e-14);
                rows.add(fit)
                        .add(residual((rank - 0.5) / n), residual(sorted[rank - 1]))
                        .add(residual(law.inverseCumulativeProbability(0.025)))
                        .add(residual(law.inverseCumulativeProbability(0.975)));
            }
            previous = rank;
        }
    }

    private double residual(double pit) {
        return exact ? -Math.log1p(-Math.min(pit, 1 - EDGE)) : normalScore(pit);
    }

    private static double normalScore(double pit) {
        return Math.sqrt(2) * Erf.erfInv(2 * Math.max(EDGE, Math.min(pit, 1 - EDGE)) - 1);
    }
}
