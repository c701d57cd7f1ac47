package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.Purpose;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.Path;
import org.mixhawkes.simulation.PriorDraws;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** What the priors alone expect of the data's subjects, over the time that they were tracked. */
public final class PriorChecks {
    private static final List<String> STATISTICS = List.of("median_rate", "event_free_share", "runaway_share");

    private final List<String> names;
    private final double[] observed;

    /** For each replicate: the statistics, then the parameters. */
    private final double[][] values;

    public PriorChecks(BoundModel bound, int replicates, long seed, int threads, Monitor monitor) {
        Problem problem = bound.problem();
        CheckScale scale = CheckScale.of(bound);
        List<Subject> subjects = problem.subjects();
        List<TrackedBins> bins =
                subjects.stream().map(one -> scale.bins(one.diary())).toList();
        CountClasses classes = new CountClasses(problem);
        double[] seen = bins.stream()
                .mapToDouble(one -> Arrays.stream(one.observed()).sum())
                .toArray();
        names = Stream.concat(STATISTICS.stream(), Parameters.names(problem).stream())
                .toList();
        observed = statistics(subjects, seen);
        double[][] drawn = new double[replicates][];
        Parallel.run("Drawing from the priors", replicates, threads, monitor, replicate -> {
            Variates random = Purpose.NEW_REPLICATE.stream(seed, subjects.get(0), replicate);
            Parameters at = PriorDraws.draw(problem, random);
            double[] totals = new double[subjects.size()];
            for (int k = 0; k < totals.length; k++) {
                Subject subject = subjects.get(k);
                // Wide priors give rates without bound, so a diary is followed only this far.
                int limit = 1000 + 20 * subject.diary().events();
                Optional<double[]> events = new Simulator(subject, at, RandomEffects.draw(problem, subject, at, random))
                        .events(subject.diary().end(), limit, random);
                totals[k] = Double.POSITIVE_INFINITY;
                if (events.isPresent()) {
                    Path path = new Path(events.get(), Double.POSITIVE_INFINITY).reported(subject.diary(), at, random);
                    totals[k] = Arrays.stream(classes.lowerEnds(bins.get(k).count(path)))
                            .sum();
                }
            }
            drawn[replicate] = DoubleStream.concat(
                            Arrays.stream(statistics(subjects, totals)), Arrays.stream(at.toArray(problem)))
                    .limit(names.size())
                    .toArray();
        });
        values = drawn;
    }

    private static double[] statistics(List<Subject> subjects, double[] totals) {
        double[] rates = new double[totals.length];
        Arrays.setAll(rates, k -> totals[k] / subjects.get(k).diary().trackedTime());
        double free = Arrays.stream(totals).filter(total -> total == 0).count();
        return new double[] {
            Band.of(rates).median(), free / totals.length, (double) Band.exploded(totals) / totals.length
        };
    }

    /** A row for each statistic and parameter, with its equal-tailed interval. */
    public Table summary(double level) {
        TableBuilder rows = new TableBuilder().labels("variable").numbers("observed", "median", "lower", "upper");
        for (int k = 0; k < names.size(); k++) {
            int column = k;
            Band band = Band.of(
                    Arrays.stream(values).mapToDouble(row -> row[column]).toArray(), level);
            rows.add(names.get(k))
                    .add(k < observed.length ? observed[k] : Double.NaN)
                    .add(band.cells());
        }
        return rows.table();
    }

    public Table replicates() {
        TableBuilder rows = new TableBuilder().integers("replicate").numbers(names.toArray(String[]::new));
        for (int replicate = 0; replicate < values.length; replicate++) {
            rows.add(replicate + 1).add(values[replicate]);
        }
        return rows.table();
    }
}
