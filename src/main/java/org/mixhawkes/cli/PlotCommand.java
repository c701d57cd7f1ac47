package org.mixhawkes.cli;

import org.mixhawkes.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "plot",
        description = "Draw a picture of data or of fits, or give its numbers.",
        synopsisSubcommandLabel = "PICTURE",
        commandListHeading = "Pictures:%n",
        footer = {"", "Try: mixhawkes plot forest m3.fit --out forest.svg"},
        subcommands = {
            DataPlot.Diary.class,
            DataPlot.Rate.class,
            DataPlot.Cohort.class,
            FitPlot.Trace.class,
            FitPlot.Rank.class,
            FitPlot.Forest.class,
            FitPlot.Background.class,
            FitPlot.Decay.class,
            FitPlot.Subjects.class,
            FitPlot.Groups.class,
            FitPlot.Statistics.class,
            FitPlot.Trajectories.class,
            FitPlot.Residuals.class,
            FitPlot.Forecast.class,
            FitPlot.UntrackedFactors.class
        })
final class PlotCommand implements Subcommand {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public void run(Console console) {
        throw new InputException("Say which picture to draw.\n"
                + spec.commandLine().getUsageMessage().strip());
    }
}
