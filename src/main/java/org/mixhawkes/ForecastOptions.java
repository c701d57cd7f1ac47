package org.mixhawkes;

import java.util.List;
import java.util.Map;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.command.PredictionCommands;

/** What to forecast. Lengths of time are in the fit's unit. Each method changes and returns this object. */
public final class ForecastOptions {
    private final Options options = new Options();
    private Options diary = new Options();
    private Options covariates = new Options();

    public ForecastOptions(double horizon) {
        options.set(ForecastPlan.HORIZON, horizon);
    }

    /** As the command line's {@code --table}; "steps" unless given. */
    public ForecastOptions table(String name) {
        options.set(PredictionCommands.FORECAST_TABLE, name);
        return this;
    }

    /** The width of a bin unless given, or 1 for exact times. */
    public ForecastOptions step(double length) {
        options.set(ForecastPlan.STEP, length);
        return this;
    }

    /** A cluster is at least that many events within the window: 3 within the width of a bin, unless given. */
    public ForecastOptions cluster(int events, double window) {
        options.set(ForecastPlan.CLUSTER_EVENTS, events).set(ForecastPlan.CLUSTER_WINDOW, window);
        return this;
    }

    /** A covariate's value, written as in a file, from the end of each diary on. */
    public ForecastOptions set(String column, String value) {
        options.add(ForecastPlan.SET, Map.of(column, value));
        return this;
    }

    /** Forecasts subjects who were not in the fit, from their own diary. */
    public ForecastOptions newDiary(Data theirDiary) {
        diary = theirDiary.asDiary();
        return this;
    }

    /** Forecasts subjects who were not in the fit, from a table with a row for each. */
    public ForecastOptions newSubjects(Data theirCovariates) {
        covariates = theirCovariates.asSubjects();
        return this;
    }

    /** Only these subjects. */
    public ForecastOptions subjects(String... ids) {
        options.set(ForecastPlan.SUBJECT, List.of(ids));
        return this;
    }

    /** The probability in an interval; 0.95 unless given. */
    public ForecastOptions level(double probability) {
        options.set(Interval.LEVEL, probability);
        return this;
    }

    /** Futures for each subject; 4,000 unless given. */
    public ForecastOptions simulations(int count) {
        options.set(ForecastPlan.SIMULATIONS, count);
        return this;
    }

    /** The fit's own unless given. */
    public ForecastOptions seed(long seed) {
        options.set(ForecastPlan.SEED, seed);
        return this;
    }

    /** One for each processor unless given. It has no effect on the result. */
    public ForecastOptions threads(int count) {
        options.set(ForecastPlan.THREADS, count);
        return this;
    }

    /** The level of a forecast is its own, whatever that of the fit. */
    Options all() {
        return options.and(diary).and(covariates).set(Interval.LEVEL, options.get(Interval.LEVEL));
    }
}
