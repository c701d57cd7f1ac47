package org.mixhawkes.report.cohort;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.mixhawkes.data.Diary;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;

/**
 * Events over tracked time in a moving window, with a pointwise 95% band that allows for clustering.
 *
 * <p>The rate r is taken as s times a Poisson count, which gives the gamma interval of Fay and Feuer (1997). In a
 * cohort, s comes from the sandwich variance between subjects. With few subjects it comes from the overdispersion of
 * neighbouring blocks of time. It is never below the Poisson value.
 */
public final class SmoothedRate {
    /** Fewer subjects than this cannot give a variance between subjects. */
    public static final int COHORT = 10;

    public static final int FEWEST_FOR_BAND = 5;

    private SmoothedRate() {}

    public static Table table(Smoother smoother, List<Diary> diaries) {
        List<Smoother.Tally> tallies = diaries.stream().map(smoother::tally).toList();
        List<double[]> ownEvents =
                tallies.stream().map(one -> smoother.smooth(one.events())).toList();
        List<double[]> ownTracked =
                tallies.stream().map(one -> smoother.smooth(one.tracked())).toList();
        double[] cellTracked =
                total(tallies.stream().map(Smoother.Tally::tracked).toList());
        double[] events = total(ownEvents);
        double[] tracked = total(ownTracked);
        double[] squared = smoother.smoothSquared(cellTracked);
        double dispersion = diaries.size() < COHORT ? dispersion(smoother, tallies) : 1;
        TableBuilder table = new TableBuilder().numbers("time", "rate", "lower", "upper", "subjects_tracked");
        for (int cell = 0; cell < Smoother.CELLS; cell++) {
            double rate = nearData(smoother, cellTracked, cell) ? events[cell] / tracked[cell] : Double.NaN;
            double scale = dispersion * squared[cell] / (tracked[cell] * tracked[cell]);
            if (diaries.size() >= COHORT) {
                scale = Math.max(scale, sandwich(ownEvents, ownTracked, cell, rate) / (tracked[cell] * tracked[cell]));
            }
            double count = rate / scale;
            table.add(
                    smoother.middle(cell),
                    rate,
                    scale * gammaQuantile(count, 0.025),
                    scale * gammaQuantile(count + 1, 0.975),
                    cellTracked[cell] / smoother.width());
        }
        return table.table();
    }

    /** Σ (N − r·E)² / r over subjects, with the usual n / (n − 1); NaN where too few are tracked. */
    private static double sandwich(List<double[]> events, List<double[]> tracked, int cell, double rate) {
        double sum = 0;
        int present = 0;
        for (int subject = 0; subject < events.size(); subject++) {
            double residual = events.get(subject)[cell] - rate * tracked.get(subject)[cell];
            sum += residual * residual;
            present += tracked.get(subject)[cell] > 0 ? 1 : 0;
        }
        return present < FEWEST_FOR_BAND ? Double.NaN : rate == 0 ? 0 : sum / rate * present / (present - 1);
    }

    /** Pearson's statistic for equal rates in neighbouring blocks, a degree of freedom at a time; at least 1. */
    private static double dispersion(Smoother smoother, List<Smoother.Tally> tallies) {
        int block = Math.max(1, (int) Math.round(smoother.halfWidth() / smoother.width()));
        double squares = 0;
        double variances = 0;
        for (Smoother.Tally tally : tallies) {
            for (int start = 0; start + 2 * block <= Smoother.CELLS; start++) {
                double first =
                        Arrays.stream(tally.tracked(), start, start + block).sum();
                double both =
                        Arrays.stream(tally.tracked(), start, start + 2 * block).sum();
                if (both > 0) {
                    double events = Arrays.stream(tally.events(), start, start + 2 * block)
                            .sum();
                    double residual =
                            Arrays.stream(tally.events(), start, start + block).sum() - events * first / both;
                    squares += residual * residual;
                    variances += events * first / both * (1 - first / both);
                }
            }
        }
        return variances > 0 ? Math.max(1, squares / variances) : 1;
    }

    /** The curve is not carried across a gap longer than half the window. */
    private static boolean nearData(Smoother smoother, double[] tracked, int cell) {
        int reach = (int) (smoother.halfWidth() / smoother.width() / 2);
        return Arrays.stream(tracked, Math.max(0, cell - reach), Math.min(tracked.length, cell + reach + 1))
                        .sum()
                > 0;
    }

    private static double gammaQuantile(double shape, double probability) {
        if (!(shape > 1e-9)) {
            return Double.isNaN(shape) ? shape : 0;
        }
        return new GammaDistribution(null, shape, 1).inverseCumulativeProbability(probability);
    }

    private static double[] total(List<double[]> parts) {
        double[] total = new double[Smoother.CELLS];
        parts.forEach(part -> Arrays.setAll(total, cell -> total[cell] + part[cell]));
        return total;
    }
}
