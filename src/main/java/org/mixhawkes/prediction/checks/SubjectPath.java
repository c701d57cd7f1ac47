package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.prediction.LatentDraws;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Words;

/** One subject's diary bin by bin, with the fitted background and the events that are expected to be offspring. */
public final class SubjectPath {
    /** Times of events, and untracked time, are cut into about so many bins. */
    private static final int BINS = 360;

    private static final int FEWEST_DRAWS = 200;
    private static final int MOST_DRAWS = 600;

    /** Draws times events, between those limits. */
    private static final int WORK = 200_000;

    private final double[] edges;

    /** NaN in untracked time. */
    private final double[] counts;

    /** By bin, then by draw. */
    private final double[][] lasting;

    // Sums over draws.
    private final double[] noisy;
    private final double[] events;
    private final double[] offspring;
    private int draws;

    public SubjectPath(Posterior fit, Subject subject) {
        double rounding = CheckScale.of(fit.bound()).rounding();
        double cell = Words.round(subject.diary().end() / BINS, 1);
        CheckScale scale = new CheckScale(
                rounding > 0 ? Words.round(rounding * Math.max(1, Math.rint(cell / rounding)), 12) : cell,
                rounding,
                true);
        TrackedBins tracked = scale.bins(subject.diary());
        double[] seen = tracked.observed();
        double widest = Math.max(scale.cell(), fit.bound().binWidth().orElse(0));
        DoubleStream.Builder allEdges = DoubleStream.builder().add(0);
        DoubleStream.Builder allCounts = DoubleStream.builder();
        for (int bin = 0; bin < seen.length; bin++) {
            double from = bin == 0 ? 0 : tracked.stops()[bin - 1];
            int untracked = (int) Math.ceil((tracked.starts()[bin] - from) / widest - 1e-9);
            Arrays.stream(TrackedBins.evenEdges(from, tracked.starts()[bin], untracked))
                    .skip(1)
                    .forEach(edge -> {
                        allEdges.add(edge);
                        allCounts.add(Double.NaN);
                    });
            allEdges.add(tracked.stops()[bin]);
            allCounts.add(seen[bin]);
        }
        edges = allEdges.build().toArray();
        counts = allCounts.build().toArray();
        int count = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, WORK / LatentDraws.load(subject)));
        lasting = new double[counts.length][count];
        noisy = new double[counts.length];
        events = new double[counts.length];
        offspring = new double[counts.length];
        new LatentDraws(fit.problem(), fit.subjectDraws(), fit.settings().seed())
                .visit(subject, count, (at, chain) -> add(subject, at, chain.effects(), chain.events()));
    }

    private void add(Subject subject, Parameters at, Effects effects, double[] times) {
        Intensity intensity = Intensity.of(subject, at, effects);
        BackgroundRate smooth = new BackgroundRate(subject, at, effects.withoutNoise());
        double[] shares = intensity.backgroundShares(times);
        for (int bin = 0, next = 0; bin < counts.length; bin++) {
            double width = edges[bin + 1] - edges[bin];
            lasting[bin][draws] = smooth.between(edges[bin], edges[bin + 1]) / width;
            noisy[bin] += intensity.background().between(edges[bin], edges[bin + 1]) / width;
            for (; next < times.length && times[next] <= edges[bin + 1]; next++) {
                events[bin]++;
                offspring[bin] += 1 - shares[next];
            }
        }
        draws++;
    }

    public static TableBuilder columns() {
        return new TableBuilder()
                .labels("fit", "subject")
                .numbers("start", "stop", "count", "offspring")
                .numbers("background", "background_lower", "background_upper", "background_with_noise");
    }

    public void addRows(String fit, String subject, Interval interval, TableBuilder rows) {
        for (int bin = 0; bin < counts.length; bin++) {
            SortedDraws rate = SortedDraws.of(lasting[bin]);
            Interval.Bounds bounds = interval.of(rate);
            rows.add(fit, subject)
                    .add(
                            edges[bin],
                            edges[bin + 1],
                            counts[bin],
                            counts[bin] * offspring[bin] / Math.max(1, events[bin]))
                    .add(rate.mean(), bounds.lower(), bounds.upper(), noisy[bin] / draws);
        }
    }
}
