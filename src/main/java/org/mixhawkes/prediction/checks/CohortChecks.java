package org.mixhawkes.prediction.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.checks.Replicator.Source;
import org.mixhawkes.table.Column;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** Statistics of the whole cohort and of its groups, in the data and in each replicate. */
final class CohortChecks {
    static final String ALL = "all";

    /** @param exploded the replicates in which a subject of the group exploded */
    record Check(Source source, String statistic, String group, double observed, double[] replicated, int exploded) {
        /** Two-sided, with the data counted among the replicates, so that it is never 0. */
        double pValue() {
            long above = Arrays.stream(replicated).filter(v -> v >= observed).count();
            long below = Arrays.stream(replicated).filter(v -> v <= observed).count();
            return Math.min(1, 2.0 * (1 + Math.min(above, below)) / (replicated.length + 1));
        }
    }

    private final Posterior posterior;
    private final Replicator replicator;
    private final Features[] observed;
    private final int[] bins;
    private final List<Check> checks = new ArrayList<>();

    private CohortChecks(Posterior posterior, Replicator replicator) {
        this.posterior = posterior;
        this.replicator = replicator;
        observed = new Features[posterior.problem().subjects().size()];
        bins = new int[observed.length];
    }

    static List<Check> of(Posterior posterior, Replicator replicator, int threads, Monitor monitor) {
        CohortChecks cohort = new CohortChecks(posterior, replicator);
        cohort.add(Source.FITTED, threads, monitor);
        if (hasEffects(posterior.problem())) {
            cohort.add(Source.NEW, threads, monitor);
        }
        return cohort.checks;
    }

    private static boolean hasEffects(Problem problem) {
        return problem.has(Parameter.VAR_BACKGROUND)
                || problem.has(Parameter.VAR_OFFSPRING)
                || (problem.has(Parameter.SD_LOG_NOISE) && problem.subjects().size() > 1);
    }

    private void add(Source source, int threads, Monitor monitor) {
        Features[][] replicates = new Features[replicator.replicates()][observed.length];
        Parallel.run("Replicating with " + source.word + " effects", observed.length, threads, monitor, subject -> {
            Replicator.Diaries diaries = replicator.of(subject);
            observed[subject] = diaries.observed();
            bins[subject] = diaries.bins().size();
            for (int replicate = 0; replicate < replicates.length; replicate++) {
                replicates[replicate][subject] = diaries.replicated(source, replicate);
            }
        });
        Group all = new Group(
                source, replicates, ALL, IntStream.range(0, observed.length).toArray());
        all.addMeanEvents();
        for (Column.Labels factor : posterior.bound().groups()) {
            for (int level = 0; level < factor.levels().size(); level++) {
                int code = level;
                int[] members = IntStream.range(0, observed.length)
                        .filter(subject -> factor.codes()[subject] == code)
                        .toArray();
                if (members.length > 0 && members.length < observed.length) {
                    new Group(
                                    source,
                                    replicates,
                                    factor.name() + "=" + factor.levels().get(level),
                                    members)
                            .addMeanEvents();
                }
            }
        }
        double allBins = Arrays.stream(bins).asDoubleStream().sum();
        all.add(
                "median_events",
                cohort -> Band.of(values(cohort, Features::events)).median());
        all.add(
                "zero_share",
                cohort -> Arrays.stream(values(cohort, Features::zeros)).sum() / allBins);
        all.add(
                "max_count",
                cohort ->
                        Arrays.stream(values(cohort, Features::maxCount)).max().orElseThrow());
        all.add("autocorrelation", cohort -> weighted(values(cohort, Features::autocorrelation)) / allBins);
        all.add("rate_change", cohort -> weighted(values(cohort, Features::rateChange)) / allBins);
    }

    private static double[] values(Features[] cohort, ToDoubleFunction<Features> feature) {
        return Arrays.stream(cohort).mapToDouble(feature).toArray();
    }

    private double weighted(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(subject -> values[subject] * bins[subject])
                .sum();
    }

    private final class Group {
        private final Source source;
        private final Features[][] replicates;
        private final String name;
        private final int[] members;

        Group(Source source, Features[][] replicates, String name, int[] members) {
            this.source = source;
            this.replicates = replicates;
            this.name = name;
            this.members = members;
        }

        void addMeanEvents() {
            add("mean_events", this::meanEvents);
        }

        void add(String statistic, ToDoubleFunction<Features[]> of) {
            int exploded = Band.exploded(
                    Arrays.stream(replicates).mapToDouble(this::meanEvents).toArray());
            double[] replicated = Arrays.stream(replicates).mapToDouble(of).toArray();
            checks.add(new Check(source, statistic, name, of.applyAsDouble(observed), replicated, exploded));
        }

        private double meanEvents(Features[] cohort) {
            return Arrays.stream(members)
                            .mapToDouble(subject -> cohort[subject].events())
                            .sum()
                    / members.length;
        }
    }
}
