package org.mixhawkes.prediction.forecast;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Layout;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;

/** What a user asked of a forecast. Lengths of time are in the unit of the fit. */
public final class ForecastPlan extends SimulationPlan {
    /** Steps times simulations: a subject's simulated counts are held together. */
    private static final int MAX_CELLS = 20_000_000;

    public static final Option<Double> HORIZON = length("horizon", "How far ahead, in the fit's unit. Required.");
    public static final Option<Double> STEP =
            length("step", "Default: the width of a bin, or 1 for exact or finely rounded times.");
    public static final Option<Integer> CLUSTER_EVENTS = count(
                    "cluster_events",
                    "events in a cluster",
                    "K",
                    Simulator.MAX_EVENTS,
                    "The fewest events in a cluster. Default: 3.")
            .orElse(3);
    public static final Option<Double> CLUSTER_WINDOW =
            length("cluster_window", "They fall within this. Default: as " + Caller.option("step") + "'s.");
    public static final Option<Map<String, String>> SET =
            Option.pairs("set", "COLUMN=VALUE", "A covariate's value from the diary's end on.");
    public static final Option<Integer> SIMULATIONS = count(
                    "simulations", "simulations", "N", 1_000_000, "Futures for each subject. Default: 4000.")
            .orElse(4_000);
    /** With this or a table of subjects, the forecast is of those subjects, and not of the fit's. */
    private static final Option<TableSource> DATA =
            Option.of(TableSource.class, TableOptions.DATA.name(), "FILE", "The diary of new subjects.");

    public static final List<Option<?>> OPTIONS =
            List.of(HORIZON, STEP, CLUSTER_EVENTS, CLUSTER_WINDOW, SET, SIMULATIONS, DATA, Interval.LEVEL);

    private final double horizon;
    private final Map<String, String> changes;
    private final Optional<Double> clusterWindow;
    private final int clusterEvents;
    private final int simulations;
    private final Optional<InputTable> diary;
    private final Optional<InputTable> covariates;

    public ForecastPlan(Options options, Notes notes) {
        super(options);
        String missing = "horizon must be given.";
        horizon = options.find(HORIZON)
                .orElseThrow(() -> new InputException(Caller.phrase(
                        "Say how far ahead to forecast, as in --horizon 28.", missing, missing, missing)));
        changes = options.get(SET);
        clusterWindow = options.find(CLUSTER_WINDOW);
        clusterEvents = options.get(CLUSTER_EVENTS);
        simulations = options.get(SIMULATIONS);
        diary = TableOptions.diary(options, notes);
        covariates = TableOptions.subjects(options, notes);
    }

    Optional<BoundModel> bindNew(BoundModel fitted, Notes notes) {
        return diary.isEmpty() && covariates.isEmpty()
                ? Optional.empty()
                : Optional.of(fitted.bindNew(diary, covariates, notes));
    }

    BoundModel changed(BoundModel bound) {
        return (changes.isEmpty() ? bound : bound.withCovariatesAfterEnd(changes)).reaching(horizon);
    }

    List<String> changedColumns() {
        return List.copyOf(changes.keySet());
    }

    /** 0, and the time ahead at the end of each step. The last step may be short. */
    double[] edges(BoundModel fitted) {
        double length = options.find(STEP).orElse(defaultLength(fitted));
        double steps = Math.max(1, Math.ceil(horizon / length - 1e-9));
        if (steps * simulations > MAX_CELLS) {
            throw new InputException("A horizon of " + Words.number(horizon) + " in steps of " + Words.number(length)
                    + " takes " + Words.number(steps) + " steps, and " + Words.count(simulations, "simulation")
                    + " allow " + MAX_CELLS / simulations + ". Give a longer step, or fewer simulations.");
        }
        double[] edges = new double[(int) steps + 1];
        Arrays.setAll(
                edges,
                k -> k == steps
                        ? horizon
                        : BigDecimal.valueOf(length)
                                .multiply(BigDecimal.valueOf(k))
                                .doubleValue());
        return edges;
    }

    public double window(BoundModel fitted) {
        return clusterWindow.orElse(defaultLength(fitted));
    }

    /** A resolution below 1 says how times were rounded, and not what span is of interest. */
    private static double defaultLength(BoundModel fitted) {
        double width = fitted.binWidth().orElse(1);
        Layout layout = fitted.model().observed().layout();
        boolean rounded =
                (layout instanceof Layout.Times times && times.resolution().isPresent())
                        || layout instanceof Layout.Intervals;
        return rounded ? Math.max(1, width) : width;
    }

    public int clusterSize() {
        return clusterEvents;
    }

    int simulationCount() {
        return simulations;
    }

    public double intervalLevel() {
        return options.get(Interval.LEVEL);
    }

    private static Option<Double> length(String name, String help) {
        return Option.of(Double.class, name, "TIME", help).check(value -> {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new InputException("The " + name.replace('_', ' ') + " must be a positive length of time, but is "
                        + Words.number(value) + ".");
            }
        });
    }
}
