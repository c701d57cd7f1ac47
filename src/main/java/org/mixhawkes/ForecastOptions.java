package org.mixhawkes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.ForecastTable;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

/** What to forecast. Lengths of time are in the fit's unit. Each method changes and returns this object. */
public final class ForecastOptions {
    private final ForecastPlan plan;
    private ForecastTable table = ForecastTable.STEPS;
    private Optional<Data> diary = Optional.empty();
    private Optional<Data> covariates = Optional.empty();

    public ForecastOptions(double horizon) {
        plan = new ForecastPlan(horizon);
    }

    /** As the command line's {@code --table}; "steps" unless given. */
    public ForecastOptions table(String name) {
        table = ForecastTable.named(name);
        return this;
    }

    /** The width of a bin unless given, or 1 for exact times. */
    public ForecastOptions step(double length) {
        plan.step(length);
        return this;
    }

    /** A cluster is at least that many events within the window: 3 within the width of a bin, unless given. */
    public ForecastOptions cluster(int events, double window) {
        plan.clusterEvents(events).clusterWindow(window);
        return this;
    }

    /** A covariate's value, written as in a file, from the end of each diary on. */
    public ForecastOptions set(String column, String value) {
        plan.set(Map.of(column, value));
        return this;
    }

    /** Forecasts subjects who were not in the fit, from their own diary. */
    public ForecastOptions newDiary(Data theirDiary) {
        diary = Optional.of(theirDiary);
        return this;
    }

    /** Forecasts subjects who were not in the fit, from a table with a row for each. */
    public ForecastOptions newSubjects(Data theirCovariates) {
        covariates = Optional.of(theirCovariates);
        return this;
    }

    /** Only these subjects. */
    public ForecastOptions subjects(String... ids) {
        plan.subjects(List.of(ids));
        return this;
    }

    /** The probability in an interval; 0.95 unless given. */
    public ForecastOptions level(double probability) {
        plan.level(probability);
        return this;
    }

    /** Futures for each subject; 4,000 unless given. */
    public ForecastOptions simulations(int count) {
        plan.simulations(count);
        return this;
    }

    /** The fit's own unless given. */
    public ForecastOptions seed(long seed) {
        plan.seed(seed);
        return this;
    }

    /** One for each processor unless given. It has no effect on the result. */
    public ForecastOptions threads(int count) {
        plan.threads(count);
        return this;
    }

    Result run(Posterior posterior) {
        return new Result(notes -> Forecasts.table(posterior, plan(notes), table, Monitor.SILENT, notes));
    }

    ForecastPlan plan(Notes notes) {
        return plan.newSubjects(
                diary.map(data -> data.table(notes)),
                covariates.or(() -> diary.flatMap(Data::subjects)).map(data -> data.table(notes)));
    }
}
