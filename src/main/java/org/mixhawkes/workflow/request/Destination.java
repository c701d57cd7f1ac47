package org.mixhawkes.workflow.request;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableWriter;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.TerminalCodes;
import org.mixhawkes.workflow.Results;

/** Where the command line writes a reply, and in what format. Making one checks both, before any long work. */
public final class Destination {
    public static final Option<String> FORMAT =
            Option.text("format", "FORMAT", "table, csv, json or arrow. Default: table, or by the ending of --out.");
    public static final Option<Path> OUT = Option.of(Path.class, "out", "FILE", "Write here, not to standard output.");
    public static final List<Option<?>> OPTIONS = List.of(FORMAT, OUT, FileContents.FORCE);

    private final Request request;
    private final Optional<Path> file;
    private final Optional<Drawing.Format> picture;
    private final TableWriter writer;
    private final boolean onScreen;

    /** {@code terminal} is whether standard output is a screen, on which nobody could read a picture or a page. */
    public Destination(Command command, Request request, boolean terminal) {
        this.request = request;
        Command.Output output = command.output();
        // The --out of a fit is for the fit, and not for its summary.
        file = output == Command.Output.FIT ? Optional.empty() : file(request);
        picture = output == Command.Output.PICTURE ? picture(request) : Optional.empty();
        if (terminal && !request.has(OUT) && (picture.isPresent() || output == Command.Output.PAGE)) {
            throw new InputException(
                    picture.isPresent()
                            ? "The result is a picture. Say where to put it, as in --out plot.svg."
                            : "The result is a page of HTML. Say where to put it, as in --out report.html.");
        }
        if (output == Command.Output.PAGE && file.map(Path::toString).orElse("").matches("(?i).*\\.(pdf|docx?)")) {
            throw new InputException(
                    "A report is HTML. Write it to a .html file, and print that from a browser for a PDF.");
        }
        boolean csv = picture.isPresent() || (output == Command.Output.DIARY && !request.has(FORMAT, OUT));
        writer = csv ? TableWriter.CSV : writer(request, file);
        file.filter(path -> !AtomicFile.isDevice(path))
                .ifPresent(path -> AtomicFile.requireWritable(path, request.inputFiles(command.options())));
        file.ifPresent(path -> (output == Command.Output.DIARY ? FileContents.DIARY : FileContents.RESULT)
                .requireSameKind(path, request.options()));
        onScreen = terminal && file.isEmpty();
    }

    /** Whether a table would be laid out for a person to read. */
    public static boolean isForReading(Request request) {
        return writer(request, file(request)) == TableWriter.TABLE;
    }

    /** {@code aside} is told what is no part of the result. An {@code IOException} is one of {@code out}. */
    public void write(Reply reply, OutputStream out, Consumer<String> aside) throws IOException {
        AtomicFile.Content content = content(reply, aside);
        if (file.isPresent()) {
            AtomicFile.writeOrdinary(file.get(), content);
        } else if (onScreen && writer != TableWriter.ARROW) {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            content.writeTo(text);
            AtomicFile.text(TerminalCodes.spelledOut(text.toString(StandardCharsets.UTF_8)))
                    .writeTo(out);
        } else {
            content.writeTo(out);
        }
        out.flush();
        reply.last.run();
    }

    private AtomicFile.Content content(Reply reply, Consumer<String> aside) {
        Drawing drawing = reply.drawing;
        Posterior fit = reply.fit;
        if (drawing != null) {
            request.notes().note(drawing.title() + ". " + drawing.caption());
            return picture.isPresent() ? out -> drawing.write(picture.get(), out) : table(drawing.table());
        } else if (fit != null && writer == TableWriter.TABLE) {
            return AtomicFile.text(TerminalCodes.spelledOut(Results.text(fit, Interval.askedIn(request.options()))));
        } else if (fit != null) {
            aside.accept(SummaryText.heading(fit));
            return table(Results.summary(fit, Interval.askedIn(request.options())));
        }
        return reply.tables.isEmpty()
                ? AtomicFile.text(reply.texts.values().iterator().next())
                : table(reply.tables.values().iterator().next());
    }

    private AtomicFile.Content table(Table table) {
        return out -> writer.write(table, out);
    }

    /** /dev/stdout may be a link to a file that the shell has open, which must not be replaced. */
    private static Optional<Path> file(Request request) {
        return request.find(OUT)
                .filter(path -> !path.equals(Request.STANDARD_STREAM) && !path.equals(Path.of("/dev/stdout")));
    }

    private static TableWriter writer(Request request, Optional<Path> file) {
        return request.find(FORMAT)
                .map(TableWriter::named)
                .or(() -> file.map(path -> byEnding(path.toString()).orElse(TableWriter.CSV)))
                .orElse(TableWriter.TABLE);
    }

    private static Optional<TableWriter> byEnding(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "txt" -> Optional.of(TableWriter.TABLE);
            case "csv" -> Optional.of(TableWriter.CSV);
            case "json" -> Optional.of(TableWriter.JSON);
            case "arrow", "feather" -> Optional.of(TableWriter.ARROW);
            default -> Optional.empty();
        };
    }

    /** Empty where the picture's numbers are asked for. */
    private static Optional<Drawing.Format> picture(Request request) {
        if (request.has(FORMAT)) {
            String format = request.get(FORMAT);
            if (Drawing.Format.of(format).isEmpty() && !format.matches("(?i)table|csv|json|arrow")) {
                throw new InputException(
                        "--format must be svg, png, pdf, table, csv, json or arrow, not '" + format + "'.");
            }
            return Drawing.Format.of(format);
        }
        String name =
                request.find(OUT).map(out -> String.valueOf(out.getFileName())).orElse("");
        if (!name.contains(".")) {
            return Optional.of(Drawing.Format.SVG);
        }
        if (Drawing.Format.of(name).isEmpty() && byEnding(name).isEmpty()) {
            throw new InputException(
                    "Cannot tell what to write to " + request.get(OUT) + ". End its name in .svg, .png or .pdf for the"
                            + " picture, or in .csv, .json or .arrow for its numbers, or give --format.");
        }
        return Drawing.Format.of(name);
    }
}
