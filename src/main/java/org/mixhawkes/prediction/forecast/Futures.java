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

    /** Which events the tables count. */
    enum Counted {
        ALL,
        ALL_AND_REPORTED
    }

    private final Subject subject;
    private final double[] ahead;
    private final double[] edges;
    private final double[] starts;
    private final double[] stops;
    private final double[] expected;
    private final MultiplierDraws.Span span;

    /** By step, then by simulation. */
    private final double[][] counts;

    /** The same for the reported events, or empty where they are not asked for. */
    private final double[][] reported;

    private final double[] expectedReported;
    private final double[] firstCluster;
    private double highestRatio;

    // The simulations whose branching ratio reaches 1, and their part of the last step's expected count.
    private int endless;
    private double expectedOfEndless;

    Futures(Subject subject, MultiplierDraws multipliers, double[] ahead, int simulations, Counted which) {
        this.subject = subject;
        this.ahead = ahead;
        edges = Arrays.stream(ahead).map(time -> subject.diary().end() + time).toArray();
        starts = Arrays.copyOf(edges, edges.length - 1);
        stops = Arrays.copyOfRange(edges, 1, edges.length);
        span = multipliers.after(subject.diary(), stops[stops.length - 1]);
        expected = new double[stops.length];
        counts = new double[stops.length][simulations];
        reported = new double[which == Counted.ALL ? 0 : stops.length][simulations];
        expectedReported = new double[reported.length];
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
        double[] written = reported.length == 0
                ? drawn
                : path.reported(subject.diary(), start.at(), random).counts(starts, stops);
        for (int step = 0; step < reported.length; step++) {
            reported[step][simulation] = written[step];
            expectedReported[step] += start.at().reported(subject.diary().later()) * means[step] / firstCluster.length;
        }
        firstCluster[simulation] = path.firstCluster(clusterEvents, window);
        double ratio = simulator.intensity().highestRatio(edges[0], stops[stops.length - 1]);
        highestRatio = Math.max(highestRatio, ratio);
        if (ratio >= 1) {
            endless++;
            expectedOfEndless += means[stops.length - 1] / firstCluster.length;
        }
    }

    double highestRatio() {
        return highestRatio;
    }

    /** The share of simulations that exploded within the horizon. */
    double exploded() {
        return (double) Band.exploded(counts[stops.length - 1]) / firstCluster.length;
    }

    /**
     * Whether runaway futures, simulated or not, distort the mean: some exploded, their draws give a fifth more of the
     * last step's mean than their share, or the top 1% of futures give most of the total.
     */
    boolean meanIsUnstable() {
        if (endless == 0) {
            return false;
        }
        double[] totals = totals();
        Arrays.sort(totals);
        double usual = Arrays.stream(totals)
                .limit(1 + totals.length * 99L / 100)
                .average()
                .orElseThrow();
        return exploded() > 0
                || expectedOfEndless > (0.2 + (double) endless / totals.length) * expected[stops.length - 1]
                || Arrays.stream(expected).sum() > 1 + 2 * usual;
    }

    static TableBuilder columns(ForecastTable table, Counted which) {
        TableBuilder rows = columns(table);
        if (which == Counted.ALL) {
            return rows;
        }
        return switch (table) {
            case STEPS ->
                rows.numbers("reported_mean", "reported_median", "reported_lower", "reported_upper", "reported_p_event")
                        .numbers(
                                "reported_total_mean",
                                "reported_total_median",
                                "reported_total_lower",
                                "reported_total_upper",
                                "reported_p_any");
            case TOTALS ->
                rows.numbers("reported_mean", "reported_median", "reported_lower", "reported_upper", "reported_p_any");
            case SIMULATIONS -> rows.numbers("reported");
        };
    }

    private static TableBuilder columns(ForecastTable table) {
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
        double[][] rows = rowsOfAll(table, level);
        double[] totals = new double[firstCluster.length];
        double mean = 0;
        for (int step = 0; step < reported.length; step++) {
            double[] drawn = reported[step];
            Arrays.setAll(totals, simulation -> totals[simulation] + drawn[simulation]);
            mean += expectedReported[step];
            if (table == ForecastTable.STEPS) {
                rows[step] =
                        join(rows[step], describe(expectedReported[step], drawn, level), describe(mean, totals, level));
            } else if (table == ForecastTable.SIMULATIONS) {
                for (int k = 0, row = step * drawn.length; k < drawn.length; k++, row++) {
                    rows[row] = join(rows[row], new double[] {drawn[k]});
                }
            } else if (step == reported.length - 1) {
                rows[0] = join(rows[0], describe(mean, totals, level));
            }
        }
        return rows;
    }

    private double[][] rowsOfAll(ForecastTable table, double level) {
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
