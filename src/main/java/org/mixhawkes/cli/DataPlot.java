package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The pictures that need no fit. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class DataPlot implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL|FIT", description = "A model file, or a fit, which holds its data.")
    Path source = Console.STANDARD_STREAM;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DATA", description = "The diary, after a model.")
    @Nullable
    Path data;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    PictureOutput output = new PictureOutput();

    abstract Drawing draw(Gallery gallery);

    @Override
    public void run(Console console) throws IOException {
        output.check(console, input.files(source, data));
        if (data == null && (input.subjects != null || source.toString().endsWith(".hawkes"))) {
            throw new InputException("Give a model and its diary, as in m3.hawkes diary.csv, or a fit alone."
                    + " --subjects is a table of covariates that goes with a diary.");
        }
        BoundModel bound = data == null ? FitFile.read(source).bound() : input.bind(console, source, data);
        output.write(console, draw(output.named(Gallery.of(bound))));
    }

    @Command(name = "diary", description = "Tracked time and events, a line for each subject.")
    static final class Diary extends DataPlot {
        @Option(names = "--subject", split = ",", paramLabel = "ID", description = "Default: up to 30, spread by rate.")
        List<String> ids = new ArrayList<>();

        @Override
        Drawing draw(Gallery gallery) {
            return gallery.diary(ids);
        }
    }

    @Command(name = "rate", description = "The smoothed event rate over tracked time.")
    static final class Rate extends DataPlot {
        @Override
        Drawing draw(Gallery gallery) {
            return gallery.rate();
        }
    }

    @Command(name = "cohort", description = "The cohort's characteristics.")
    static final class Cohort extends DataPlot {
        @Override
        Drawing draw(Gallery gallery) {
            return gallery.cohort();
        }
    }
}
