package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.report.Report;
import org.mixhawkes.report.ReportPlan;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Write one self-contained HTML page on one or more fits.")
final class ReportCommand implements Subcommand {
    @Parameters(paramLabel = "FIT", arity = "1..*", description = "Files saved by fit --out.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Write here, not to standard output.")
    @Nullable
    Path out;

    @Option(names = "--hide-ids", description = "Replace subjects' identifiers by numbers.")
    boolean hideIds;

    @Option(
            names = "--without",
            split = ",",
            paramLabel = "PART",
            description = "Leave out a slow part: checks or comparison.")
    List<String> without = new ArrayList<>();

    @Mixin
    IntervalOptions intervals = new IntervalOptions();

    @Mixin
    CheckOptions checks = new CheckOptions();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Override
    public void run(Console console) throws IOException {
        Interval interval = intervals.interval();
        ReportPlan plan =
                new ReportPlan(checks.plan(simulation), ReportPlan.SlowPart.named(without), Version.current());
        if (out == null) {
            console.refuseTerminal("a page of HTML", "report.html");
        } else if (out.toString().matches("(?i).*\\.(pdf|docx?)")) {
            throw new InputException(
                    "A report is HTML. Write it to a .html file, and print that from a browser for a PDF.");
        }
        OutputOptions output = new OutputOptions();
        output.out = out;
        output.check(files);
        FitFiles fits = new FitFiles(files);
        Gallery gallery = Gallery.of(fits.byName(), interval);
        String html = Report.html(hideIds ? gallery.hidingIds() : gallery, plan, console, console.notes());
        fits.saveKept(console.notes());
        output.writeText(console, html);
    }
}
