package org.mixhawkes.prediction.forecast;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** What a user asked of a forecast. Lengths of time are in the unit of the fit. */
public final class ForecastPlan extends SimulationPlan<ForecastPlan> {
    /** Steps times simulations: a subject's simulated counts are held together. */
    private static final int MAX_CELLS = 20_000_000;

    private final double horizon;
    private final Map<String, String> changes = new LinkedHashMap<>();
    private @Nullable Double step;
    private @Nullable Double clusterWindow;
    private int clusterEvents = 3;
    private int simulations = 4_000;
    private double level = Interval.DEFAULT.level();
    private Optional<InputTable> diary = Optional.empty();
    private Optional<InputTable> covariates = Optional.empty();

    public ForecastPlan(double horizon) {
        this.horizon = positive("horizon", horizon);
    }

    /** The width of a bin unless given, or 1 for exact times. */
    public ForecastPlan step(double length) {
        step = positive("step", length);
        return this;
    }

    public ForecastPlan clusterEvents(int count) {
        clusterEvents = within("events in a cluster", count, 1, Simulator.MAX_EVENTS);
        return this;
    }

    /** The width of a bin unless given, or 1 for exact times. */
    public ForecastPlan clusterWindow(double length) {
        clusterWindow = positive("cluster window", length);
        return this;
    }

    public ForecastPlan level(double probability) {
        level = new Interval(probability, Interval.Kind.ETI).level();
        return this;
    }

    public ForecastPlan simulations(int count) {
        simulations = within("simulations", count, 1, 1_000_000);
        return this;
    }

    /** Columns that take these values from the end of each diary on. */
    public ForecastPlan set(Map<String, String> values) {
        changes.putAll(values);
        return this;
    }

    /** If either is given, the forecast is of these subjects, and not of the fit's. */
    public ForecastPlan newSubjects(Optional<InputTable> theirDiary, Optional<InputTable> theirCovariates) {
        diary = theirDiary;
        covariates = theirCovariates;
        return this;
    }

    @Override
    protected ForecastPlan self() {
        return this;
    }

    Optional<BoundModel> bindNew(BoundModel fitted, Notes notes) {
        return diary.isEmpty() && covariates.isEmpty()
                ? Optional.empty()
                : Optional.of(fitted.bindNew(diary, covariates, notes));
    }

    BoundModel changed(BoundModel bound) {
        return changes.isEmpty() ? bound : bound.withCovariatesAfterEnd(changes);
    }

    List<String> changedColumns() {
        return List.copyOf(changes.keySet());
    }

    /** 0, and the time ahead at the end of each step. The last step may be short. */
    double[] edges(BoundModel fitted) {
        double length = Objects.requireNonNullElse(step, fitted.binWidth().orElse(1));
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
        return Objects.requireNonNullElse(clusterWindow, fitted.binWidth().orElse(1));
    }

    public int clusterSize() {
        return clusterEvents;
    }

    int simulationCount() {
        return simulations;
    }

    public double intervalLevel() {
        return level;
    }

    private static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(
                    "The " + name + " must be a positive length of time, but is " + Words.number(value) + ".");
        }
        return value;
    }
}
