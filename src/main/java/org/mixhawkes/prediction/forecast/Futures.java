package org.mixhawkes.prediction.forecast;

import java.util.Arrays;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.MultiplierDraws;
import org.mixhawkes.simulation.Path;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.TableBuilder;

/** One subject's simulated events after the end of its diary, counted by step. */
final class Futures {
    /** What a future depends on, at one posterior draw. */
    record Start(Parameters at, Effects effects, double excitation) {}

    private final Subject subject;
    private final double[] ahead;
    private final double[] edges;
    private final double[] starts;
    private final double[] stops;
    private final double[] expected;
    private final MultiplierDraws.Span span;

    /** By step, then by simulation. */
    private final double[][] counts;

    private final double[] firstCluster;
    private double highestRatio;

    Futures(Subject subject, MultiplierDraws multipliers, double[] ahead, int simulations) {
        this.subject = subject;
        this.ahead = ahead;
        edges = Arrays.stream(ahead).map(time -> subject.diary().end() + time).toArray();
        starts = Arrays.copyOf(edges, edges.length - 1);
        stops = Arrays.copyOfRange(edges, 1, edges.length);
        span = multipliers.after(subject.diary(), stops[stops.length - 1]);
        expected = new double[stops.length];
        counts = new double[stops.length][simulations];
        firstCluster = new double[simulations];
    }

    void simulate(int simulation, Start start, int clusterEvents, double window, Variates random) {
        Simulator simulator = new Simulator(subject, start.at(), span.draw(start.at(), start.effects(), random));
        Path path = simulator.path(start.excitation(), edges, random);
        double[] drawn = path.counts(starts, stops);
        double[] means = Intensity.of(subject, start.at(), span.mean(start.at(), start.effects()))
                .expectedCounts(start.excitation(), edges);
        for (int step = 0; step < stops.length; step++) {
            counts[step][simulation] = drawn[step];
            expected[step] += means[step] / firstCluster.length;
        }
        firstCluster[simulation] = path.firstCluster(clusterEvents, window);
        highestRatio = Math.max(highestRatio, simulator.intensity().highestRatio(edges[0], stops[stops.length - 1]));
    }

    double highestRatio() {
        return highestRatio;
    }

    /** The share of simulations that exploded within the horizon. */
    double exploded() {
        return (double) Band.exploded(counts[stops.length - 1]) / firstCluster.length;
    }

    /** Whether a few runaway futures, simulated or not, make up the mean. */
    boolean meanIsUnstable() {
        double[] totals = totals();
        Arrays.sort(totals);
        double mean = Arrays.stream(expected).sum();
        return highestRatio >= 1
                && mean
                        > 1
                                + 2
                                        * Arrays.stream(totals)
                                                .limit(1 + totals.length * 99L / 100)
                                                .average()
                                                .orElseThrow();
    }

    static TableBuilder columns(ForecastTable table) {
        TableBuilder rows = new TableBuilder().labels("subject").numbers("ahead", "time");
        return switch (table) {
            case STEPS ->
                rows.numbers("mean", "median", "lower", "upper", "p_event")
                        .numbers("total_mean", "total_median", "total_lower", "total_upper")
                        .numbers("p_any", "p_cluster", "p_exploded");
            case TOTALS -> rows.numbers("mean", "median", "lower", "upper", "p_any", "p_cluster", "p_exploded");
            case SIMULATIONS -> rows.integers("simulation").numbers("events");
        };
    }

    /** The rows of a table, without their first column, the subject. */
    double[][] rows(ForecastTable table, double level) {
        int last = stops.length - 1;
        return switch (table) {
            case STEPS -> stepRows(level);
            case TOTALS -> new double[][] {join(when(last), soFar(last, totals(), level))};
            case SIMULATIONS -> {
                int simulations = firstCluster.length;
                double[][] rows = new double[stops.length * simulations][];
                Arrays.setAll(rows, row -> {
                    int step = row / simulations;
                    return join(when(step), new double[] {row % simulations + 1, counts[step][row % simulations]});
                });
                yield rows;
            }
        };
    }

    private double[][] stepRows(double level) {
        double[][] rows = new double[stops.length][];
        double[] totals = new double[firstCluster.length];
        for (int step = 0; step < stops.length; step++) {
            double[] drawn = counts[step];
            Arrays.setAll(totals, simulation -> totals[simulation] + drawn[simulation]);
            rows[step] = join(when(step), describe(expected[step], drawn, level), soFar(step, totals, level));
        }
        return rows;
    }

    private double[] totals() {
        double[] totals = new double[firstCluster.length];
        for (double[] drawn : counts) {
            Arrays.setAll(totals, simulation -> totals[simulation] + drawn[simulation]);
        }
        return totals;
    }

    private double[] when(int step) {
        return new double[] {ahead[step + 1], stops[step]};
    }

    private double[] soFar(int step, double[] totals, double level) {
        double clusters =
                Arrays.stream(firstCluster).filter(time -> time <= stops[step]).count();
        return join(
                describe(Arrays.stream(expected, 0, step + 1).sum(), totals, level),
                new double[] {clusters / totals.length, (double) Band.exploded(totals) / totals.length});
    }

    private static double[] describe(double mean, double[] drawn, double level) {
        Band band = Band.of(drawn, level);
        double eventful = Arrays.stream(drawn).filter(count -> count > 0).count();
        return new double[] {mean, band.median(), band.lower(), band.upper(), eventful / drawn.length};
    }

    private static double[] join(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }
}
