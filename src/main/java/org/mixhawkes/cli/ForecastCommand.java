package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.ForecastTable;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.store.FitFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "forecast",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Forecast events from the end of each diary.",
        footer = {
            "",
            "With --data or --subjects, the forecast is of those new subjects.",
            "This is a research tool, and not a medical device."
        })
final class ForecastCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", description = "A file saved by fit --out.")
    Path fit = Console.STANDARD_STREAM;

    @Mixin
    ForecastFlags flags = new ForecastFlags();

    @Option(names = "--level", paramLabel = "P", description = "The probability in an interval. Default: 0.95.")
    double level = Interval.DEFAULT.level();

    @Option(names = "--table", paramLabel = "NAME", description = "steps (the default), totals or simulations.")
    String table = ForecastTable.STEPS.name();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    InputOptions inputs = new InputOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public void run(Console console) throws IOException {
        ForecastTable which = ForecastTable.named(table);
        output.check(flags.files(fit, inputs));
        ForecastPlan plan = flags.plan(console, simulation, inputs).level(level);
        output.write(console, Forecasts.table(FitFile.read(fit), plan, which, console, console.notes()));
    }
}
