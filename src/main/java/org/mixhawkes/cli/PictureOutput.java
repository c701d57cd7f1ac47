package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.text.InputException;
import picocli.CommandLine.Option;

/** Where a picture or its numbers go. */
final class PictureOutput {
    private static final List<String> TABLES = List.of("table", "csv", "json", "arrow");
    private static final List<String> TABLE_ENDINGS = List.of("txt", "csv", "json", "arrow", "feather");

    @Option(names = "--hide-ids", description = "Replace subjects' identifiers by numbers.")
    boolean hideIds;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "svg or png; or the picture's numbers as table, csv, json or arrow. Default: by the ending of"
                    + " --out, or svg.")
    @Nullable
    String format;

    @Option(names = "--out", paramLabel = "FILE", description = "Write here, not to standard output.")
    @Nullable
    Path out;

    /** Call before any long work. */
    void check(Console console, List<Path> inputs) {
        if (picture().isPresent() && out == null) {
            console.refuseTerminal("a picture", "plot.svg");
        }
        destination().check(inputs);
    }

    Gallery named(Gallery gallery) {
        return hideIds ? gallery.hidingIds() : gallery;
    }

    void write(Console console, Drawing drawing) throws IOException {
        console.notes().note(drawing.title() + ". " + drawing.caption());
        Optional<Drawing.Format> picture = picture();
        if (picture.isPresent()) {
            destination().send(console, stream -> drawing.write(picture.get(), stream));
        } else {
            destination().write(console, drawing.table());
        }
    }

    /** Empty where the numbers are asked for. */
    private Optional<Drawing.Format> picture() {
        if (format != null) {
            if (Drawing.Format.of(format).isEmpty() && !TABLES.contains(format.toLowerCase(Locale.ROOT))) {
                throw new InputException("--format must be svg, png, table, csv, json or arrow, not '" + format + "'.");
            }
            return Drawing.Format.of(format);
        }
        String name = out == null ? "" : String.valueOf(out.getFileName()).toLowerCase(Locale.ROOT);
        if (!name.contains(".")) {
            return Optional.of(Drawing.Format.SVG);
        }
        if (Drawing.Format.of(name).isEmpty() && !TABLE_ENDINGS.contains(name.substring(name.lastIndexOf('.') + 1))) {
            throw new InputException("Cannot tell what to write to " + out + ". End its name in .svg or .png for the"
                    + " picture, or in .csv, .json or .arrow for its numbers, or give --format.");
        }
        return Drawing.Format.of(name);
    }

    private OutputOptions destination() {
        OutputOptions output = new OutputOptions();
        output.format = picture().isPresent() ? null : format;
        output.out = out;
        return output;
    }
}
