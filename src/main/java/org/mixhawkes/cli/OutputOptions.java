package org.mixhawkes.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableWriter;
import picocli.CommandLine.Option;

/** {@code --format} and {@code --out}, for every command that prints a table. */
final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, csv, json or arrow. Default: table, or by the ending of --out.")
    @Nullable
    String format;

    @Option(names = "--out", paramLabel = "FILE", description = "Write here, not to standard output.")
    @Nullable
    Path out;

    /** Call before any long work. */
    void check(List<Path> inputs) {
        writer();
        file().filter(file -> !AtomicFile.isDevice(file)).ifPresent(file -> AtomicFile.requireWritable(file, inputs));
    }

    TableWriter writer() {
        return format != null
                ? TableWriter.named(format)
                : file().map(OutputOptions::byEnding).orElse(TableWriter.TABLE);
    }

    void write(Console console, Table table) throws IOException {
        send(console, stream -> writer().write(table, stream));
    }

    /** For a command whose {@code table} format is a text of its own. */
    void writeText(Console console, String text) throws IOException {
        send(console, AtomicFile.text(text));
    }

    void send(Console console, AtomicFile.Content content) throws IOException {
        console.endProgress();
        Optional<Path> file = file();
        if (file.isPresent()) {
            AtomicFile.writeOrdinary(file.get(), content);
        } else {
            content.writeTo(console.out());
        }
    }

    /** /dev/stdout may be a link to a file that the shell has open, which must not be replaced. */
    private Optional<Path> file() {
        return Optional.ofNullable(out)
                .filter(path -> !path.equals(Console.STANDARD_STREAM) && !path.equals(Path.of("/dev/stdout")));
    }

    private static TableWriter byEnding(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "txt" -> TableWriter.TABLE;
            case "json" -> TableWriter.JSON;
            case "arrow", "feather" -> TableWriter.ARROW;
            default -> TableWriter.CSV;
        };
    }
}
