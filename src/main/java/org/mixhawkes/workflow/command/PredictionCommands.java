package org.mixhawkes.workflow.command;

import java.util.List;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.prediction.Origins;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.ForecastTable;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Option;
import org.mixhawkes.threads.Threads;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Destination;
import org.mixhawkes.workflow.request.Request;

/** Checks, forecasts, origins and sensitivity. */
public final class PredictionCommands {
    public static final Option<CheckTable> CHECK_TABLE = Option.choice(
            "table",
            CheckTable.values(),
            "summary (the default), subjects, replicates, trajectories, paths, residuals, qq or counts.");
    public static final Option<ForecastTable> FORECAST_TABLE =
            Option.choice("table", ForecastTable.values(), "steps (the default), totals or simulations.");

    static final List<Command> ALL = List.of(
            Command.named("ppc", "Check fits against data simulated from them.")
                    .takes(Request.FIT_FILES, CHECK_TABLE)
                    .takes(CheckPlan.OPTIONS)
                    .givesTable(PredictionCommands::ppc),
            Command.named("forecast", """
                    Forecast events from the end of each diary.
                    With --data or --subjects, the forecast is of those new subjects.
                    This is a research tool, and not a medical device.""")
                    .takes(Request.FIT_FILE)
                    .takes(ForecastPlan.OPTIONS)
                    .takes(FORECAST_TABLE)
                    .takes(SimulationPlan.SHARED)
                    .takes(TableOptions.OPTIONS)
                    .givesTable(PredictionCommands::forecast),
            Command.named("origins", "Give the share of each bin or event that is background.")
                    .takes(
                            Request.FIT_FILE,
                            ResultCommands.BY_SUBJECT.withHelp(
                                    "A row for each subject, with the events expected in untracked time."),
                            Threads.OPTION)
                    .givesTable(PredictionCommands::origins),
            Command.named(
                            "sensitivity",
                            "Refit with a higher or lower background rate in untracked time, or with events going unreported.")
                    .takes(
                            Request.FIT_FILE,
                            Sensitivity.FACTORS.withHelp(
                                    "How many times higher the rate is in untracked time. Default: 0.5,1,2,4."),
                            Sensitivity.REPORTED,
                            Threads.OPTION)
                    .takes(Interval.OPTIONS)
                    .givesTable(PredictionCommands::sensitivity),
            // Replicated counts for ArviZ.
            Command.unlisted("predictive")
                    .givesTable(request -> Checks.countsByChain(request.fit(), request.progress(), request.notes())));

    private PredictionCommands() {}

    public static Table ppc(Request request) {
        Checks checks =
                Checks.of(request.fits(), new CheckPlan(request.options()), request.progress(), request.notes());
        return checks.table(request.get(CHECK_TABLE));
    }

    public static Table forecast(Request request) {
        ForecastPlan plan = new ForecastPlan(request.options(), request.notes());
        if (!request.holdsFits() && Destination.isForReading(request)) {
            return Forecasts.of(request.fit(), plan, request.get(FORECAST_TABLE), request.progress(), request.notes())
                    .forReading();
        }
        return Forecasts.table(request.fit(), plan, request.get(FORECAST_TABLE), request.progress(), request.notes());
    }

    public static Table origins(Request request) {
        Origins origins = Origins.of(request.fit(), request.get(Threads.OPTION), request.progress(), request.notes());
        return request.get(ResultCommands.BY_SUBJECT) ? origins.subjects() : origins.bins();
    }

    public static Table sensitivity(Request request) {
        return Sensitivity.table(request.fit(), request.options(), request.progress(), request.notes());
    }
}
