package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.table.files.TextFiles;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Fitting;
import picocli.CommandLine.Option;

/** {@code --subjects} and the options for reading tables. Any one input may be {@code -}, standard input. */
final class InputOptions {
    private static final String STANDARD_INPUT = "standard input";

    @Option(names = "--subjects", paramLabel = "FILE", description = "A table of covariates, a row per subject.")
    @Nullable
    Path subjects;

    @Option(names = "--na", split = ",", paramLabel = "CODE", description = "More codes for a missing value.")
    List<String> na = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "SHEET", description = "The diary's sheet in a workbook: name or number.")
    @Nullable
    String sheet;

    @Option(names = "--subjects-sheet", paramLabel = "SHEET", description = "The same for --subjects.")
    @Nullable
    String subjectsSheet;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    @Nullable
    String dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    @Nullable
    String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as UTF-8 or windows-1252.")
    @Nullable
    String encoding;

    @Option(names = "--delimiter", paramLabel = "NAME", description = "comma, semicolon, tab, bar or a character.")
    @Nullable
    String delimiter;

    static Model model(Console console, Path file) {
        if (!file.equals(Console.STANDARD_STREAM)) {
            return Fitting.readModel(file);
        }
        try {
            // What is cut off here leaves a text that is still too long for the parser.
            byte[] bytes = console.takeInput().readNBytes(Fitting.MAX_MODEL_BYTES + 4);
            return Model.parse(TextFiles.decode(bytes, STANDARD_INPUT), STANDARD_INPUT);
        } catch (IOException e) {
            throw new InputException("Cannot read standard input: " + e.getMessage() + ".", e);
        }
    }

    InputTable diary(Console console, Path file) {
        return read(console, file, sheet);
    }

    Optional<InputTable> subjects(Console console) {
        return Optional.ofNullable(subjects).map(file -> read(console, file, subjectsSheet));
    }

    BoundModel bind(Console console, Path model, Path diary) {
        return BoundModel.bind(model(console, model), diary(console, diary), subjects(console), console.notes());
    }

    /** The files that no output may replace: {@code others} that are given, and the subjects table. */
    List<Path> files(@Nullable Path... others) {
        return Stream.concat(Stream.of(others), Stream.ofNullable(subjects))
                .filter(Objects::nonNull)
                .map(file -> file.equals(Console.STANDARD_STREAM) ? Path.of("/dev/stdin") : file)
                .toList();
    }

    private InputTable read(Console console, Path file, @Nullable String itsSheet) {
        ReadOptions options = ReadOptions.parse(na, itsSheet, dateOrder, decimal, encoding, delimiter);
        return file.equals(Console.STANDARD_STREAM)
                ? TableFiles.read(console.takeInput(), STANDARD_INPUT, options, console.notes())
                : TableFiles.read(file, options, console.notes());
    }
}
