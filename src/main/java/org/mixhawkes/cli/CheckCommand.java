package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Fitting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Show a model with its defaults, and how the data are understood.")
final class CheckCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
    Path model = Console.STANDARD_STREAM;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DATA", description = "The diary; - is standard input.")
    @Nullable
    Path data;

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public void run(Console console) throws IOException {
        if (data != null) {
            console.print(Fitting.check(input.bind(console, model, data), console.notes()));
        } else if (input.subjects != null) {
            throw new InputException("--subjects needs a diary to go with it: check MODEL DATA --subjects FILE.");
        } else {
            console.print(Fitting.check(InputOptions.model(console, model)));
        }
    }
}
