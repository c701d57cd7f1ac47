package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.threads.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The pictures of fits, each with the options that bear on it. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class FitPlot implements Subcommand {
    @Parameters(paramLabel = "FIT", arity = "1..*", description = "Files saved by fit --out.")
    List<Path> files = new ArrayList<>();

    @Mixin
    PictureOutput output = new PictureOutput();

    abstract Drawing draw(Gallery gallery, Console console);

    Interval interval() {
        return Interval.DEFAULT;
    }

    List<Path> inputs() {
        return files;
    }

    @Override
    public void run(Console console) throws IOException {
        Interval interval = interval();
        output.check(console, inputs());
        Gallery gallery = output.named(Gallery.of(new FitFiles(files).byName(), interval));
        gallery.warn(console.notes());
        output.write(console, draw(gallery, console));
    }

    abstract static class OfChains extends FitPlot {
        @Option(names = "--variable", paramLabel = "NAME", description = "May be repeated. Default: the parameters.")
        List<String> variables = new ArrayList<>();
    }

    abstract static class OfEstimates extends FitPlot {
        @Mixin
        IntervalOptions intervals = new IntervalOptions();

        @Override
        Interval interval() {
            return intervals.interval();
        }
    }

    abstract static class OfChecks extends FitPlot {
        @Mixin
        CheckOptions options = new CheckOptions();

        @Mixin
        SimulationOptions simulation = new SimulationOptions();

        Checks checks(Gallery gallery, Console console) {
            return Checks.of(gallery.fits(), options.plan(simulation), console, console.notes());
        }
    }

    @Command(name = "trace", description = "Each chain's draws in order.")
    static final class Trace extends OfChains {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.trace(variables);
        }
    }

    @Command(name = "rank", description = "Histograms of each chain's ranks.")
    static final class Rank extends OfChains {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.rank(variables);
        }
    }

    @Command(name = "forest", description = "Rate ratios with their intervals.")
    static final class Forest extends OfEstimates {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.forest();
        }
    }

    @Command(name = "background", description = "The fitted background rate over the smoothed rate.")
    static final class Background extends OfEstimates {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.background();
        }
    }

    @Command(name = "decay", description = "How the risk after an event fades.")
    static final class Decay extends OfEstimates {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.decay();
        }
    }

    @Command(name = "subjects", description = "Subjects' background rates against their branching ratios.")
    static final class Subjects extends OfEstimates {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.subjects();
        }
    }

    @Command(name = "groups", description = "Check: mean events by covariate group.")
    static final class Groups extends OfChecks {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.groups(checks(gallery, console));
        }
    }

    @Command(name = "statistics", description = "Check: zeros, largest count, autocorrelation and more.")
    static final class Statistics extends OfChecks {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.statistics(checks(gallery, console));
        }
    }

    @Command(name = "trajectories", description = "Check: some subjects' cumulative events.")
    static final class Trajectories extends OfChecks {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.trajectories(checks(gallery, console));
        }
    }

    @Command(name = "residuals", description = "Check: a Q-Q plot of residuals.")
    static final class Residuals extends OfChecks {
        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.residuals(checks(gallery, console));
        }
    }

    @Command(name = "forecast", description = "Events after the end of some subjects' diaries.")
    static final class Forecast extends FitPlot {
        @Mixin
        ForecastFlags flags = new ForecastFlags();

        @Option(names = "--level", paramLabel = "P", description = "The probability in an interval. Default: 0.95.")
        double level = Interval.DEFAULT.level();

        @Mixin
        SimulationOptions simulation = new SimulationOptions();

        @Mixin
        InputOptions tables = new InputOptions();

        @Override
        List<Path> inputs() {
            return flags.files(files.get(0), tables);
        }

        @Override
        Drawing draw(Gallery gallery, Console console) {
            ForecastPlan plan = flags.plan(console, simulation, tables).level(level);
            return gallery.forecast(plan, console, console.notes());
        }
    }

    @Command(name = "sensitivity", description = "The estimates if the rate differs in untracked time.")
    static final class UntrackedFactors extends OfEstimates {
        @Option(names = "--factors", split = ",", paramLabel = "X", description = "Default: 0.5,1,2,4.")
        double[] factors = Sensitivity.defaultFactors();

        @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
        int threads = Threads.available();

        @Override
        Drawing draw(Gallery gallery, Console console) {
            return gallery.sensitivity(factors, threads, console, console.notes());
        }
    }
}
