package org.mixhawkes.prediction.backtest;

import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Beta;
import org.mixhawkes.data.Stretch;

/**
 * A simple forecast: a negative binomial count about the subject's own earlier rate, or in a yes/no diary their earlier
 * share of bins with an event. Half an event is added to the whole past, and one bin at that rate to a moving window, so
 * that nothing is ever impossible. A range counts as its lower end.
 */
final class RunningMean {
    private final List<List<ScoredBin>> subjects;
    private final List<double[]> means;
    private final double size;

    /** The one size for all subjects is that which best forecast the bins up to {@code after}. */
    RunningMean(List<List<ScoredBin>> subjects, double window, double after) {
        this.subjects = subjects;
        means = subjects.stream().map(bins -> means(bins, window)).toList();
        UnivariateObjectiveFunction fit = new UnivariateObjectiveFunction(logSize -> {
            // A trace of a prior settles the size where there is no early bin to forecast.
            double sum = -1e-6 * logSize * logSize;
            for (int subject = 0; subject < subjects.size(); subject++) {
                List<ScoredBin> bins = subjects.get(subject);
                for (int k = 1; k < bins.size() && bins.get(k).to() <= after; k++) {
                    sum += forecast(bins.get(k), means.get(subject)[k], Math.exp(logSize))
                            .logScore();
                }
            }
            return sum;
        });
        size = Math.exp(new BrentOptimizer(1e-4, 1e-3)
                .optimize(new MaxEval(200), fit, GoalType.MAXIMIZE, new SearchInterval(-6, 8))
                .getPoint());
    }

    /** Of any bin but a subject's first. */
    BinForecast forecast(int subject, int bin) {
        return forecast(subjects.get(subject).get(bin), means.get(subject)[bin], size);
    }

    private static double[] means(List<ScoredBin> bins, double window) {
        double[] events = new double[bins.size() + 1];
        double[] time = new double[bins.size() + 1];
        double[] means = new double[bins.size()];
        for (int k = 0, first = 0; k < bins.size(); k++) {
            ScoredBin bin = bins.get(k);
            double length = bin.isYesOrNo() ? 1 : bin.length();
            double rate = (events[k] + 0.5) / (time[k] + (bin.isYesOrNo() ? 1 : 0));
            while (first < k && bins.get(first).to() <= (bin.from() - window) * (1 + ScoredBin.ROUNDING)) {
                first++;
            }
            means[k] = length
                    * (Double.isInfinite(window)
                            ? rate
                            : (events[k] - events[first] + rate * length) / (time[k] - time[first] + length));
            events[k + 1] = events[k]
                    + (bin.isYesOrNo()
                            ? Math.min(1, bin.seen().count())
                            : bin.seen().count());
            time[k + 1] = time[k] + length;
        }
        return means;
    }

    private static BinForecast forecast(ScoredBin bin, double mean, double size) {
        if (bin.isYesOrNo()) {
            return BinForecast.ofYesOrNo(mean, bin);
        }
        int count = bin.seen().count();
        double logNone = -size * Math.log1p(mean / size);
        double share = mean / (mean + size);
        double logExactly =
                count == 0 ? logNone : logNone + count * Math.log(share) - Math.log(count) - Beta.logBeta(count, size);
        if (!bin.seen().isRange()) {
            return new BinForecast(-Math.expm1(logNone), logExactly);
        }
        double atLeast = count == 0 ? 1 : Beta.regularizedBeta(share, count, size);
        double beyond = bin.seen().most() == Stretch.OPEN
                ? 0
                : Beta.regularizedBeta(share, bin.seen().most() + 1.0, size);
        // Far in a tail the difference loses its digits, and the range's first count bounds it.
        return new BinForecast(-Math.expm1(logNone), Math.max(logExactly, Math.log(Math.max(0, atLeast - beyond))));
    }
}
