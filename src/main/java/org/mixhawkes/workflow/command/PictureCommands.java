package org.mixhawkes.workflow.command;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.report.Report;
import org.mixhawkes.report.ReportPlan;
import org.mixhawkes.report.cohort.Arms;
import org.mixhawkes.report.cohort.PercentChange;
import org.mixhawkes.report.cohort.SubjectColumns;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.workflow.Version;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Destination;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** Pictures and reports. */
public final class PictureCommands {
    /** Data that the caller has already bound to their model. */
    public static final Option<BoundModel> BOUND = Option.unlisted(BoundModel.class, "bound");

    private static final Option<String> KIND = Option.unlisted(String.class, "kind");
    /** The arguments that the user of a bridge passed, which must be those of the picture. */
    private static final Option<List<String>> GIVEN = Option.list(String.class, "given", "", "");

    static final List<Command> ALL = List.of(
            Command.named("plot", """
                    Draw a picture of data or of fits, or give its numbers.
                    Try: mixhawkes plot forest m3.fit --out forest.svg""")
                    .gives(
                            Output.PICTURE,
                            PictureCommands::plot,
                            Stream.of(PictureKind.values())
                                    .map(PictureCommands::command)
                                    .toArray(Command[]::new)),
            Command.named("report", "Write one self-contained HTML page on one or more fits.")
                    .takes(Request.FIT_FILES, Destination.OUT, FileContents.FORCE, Gallery.HIDE_IDS, ReportPlan.WITHOUT)
                    .takes(
                            Arms.BY.withHelp(
                                    "Describe the data by this factor. Default: the model's, if it has just one."),
                            PercentChange.BASELINE,
                            PercentChange.BASELINE_RATE,
                            PercentChange.BASELINE_PER,
                            TableOptions.SUBJECTS.withHelp(
                                    "A table with those columns, if the model does not use them."))
                    .takes(Interval.OPTIONS)
                    .takes(CheckPlan.OPTIONS)
                    .gives(Output.PAGE, PictureCommands::report),
            Command.unlisted("pixels").gives(Output.PICTURE, PictureCommands::pixels));

    private PictureCommands() {}

    public static Drawing draw(PictureKind kind, Request request) {
        Gallery gallery = gallery(request, kind == PictureKind.MCF);
        gallery.warn();
        Drawing drawing = kind.draw(gallery);
        return drawing.headed(request.find(Gallery.TITLE).orElse(drawing.title()));
    }

    /** Writes the page to {@link Request#PATH}, or else gives it as a text. */
    public static Reply report(Request request) {
        Optional<Path> path = request.find(Request.PATH);
        path.ifPresent(file -> AtomicFile.requireWritable(file, List.of()));
        path.ifPresent(file -> FileContents.RESULT.requireSameKind(file, request.options()));
        ReportPlan plan =
                new ReportPlan(new CheckPlan(request.options()), request.get(ReportPlan.WITHOUT), Version.current());
        Gallery gallery = gallery(request);
        // A misspelt factor is the caller's fault, and not a part that could not be made.
        gallery.arms();
        String html = Report.html(gallery, plan, request.progress(), request.notes());
        path.ifPresent(file -> AtomicFile.writeOrdinary(file, AtomicFile.text(html)));
        return path.isPresent() ? new Reply() : new Reply().text("html", html);
    }

    public static Gallery gallery(Request request) {
        return gallery(request, false);
    }

    /** {@code fitted} is whether a source that is a fit is wanted for more than its data. */
    private static Gallery gallery(Request request, boolean fitted) {
        boolean namesColumn = request.has(Arms.BY, PercentChange.BASELINE_RATE);
        boolean ofFit = request.has(Request.SOURCE) && !request.has(TableOptions.DATA);
        if (ofFit
                && ((request.has(TableOptions.SUBJECTS) && !namesColumn)
                        || request.get(Request.SOURCE).toString().endsWith(".hawkes"))) {
            throw new InputException("Give a model and its diary, as in m3.hawkes diary.csv, or a fit alone. "
                    + Caller.option("subjects") + " is a table of covariates that goes with a diary.");
        } else if (ofFit || request.has(Request.FITS, Request.FIT_FILES)) {
            Options options = request.options()
                    .with(
                            SubjectColumns.TABLES,
                            namesColumn ? request.subjects().stream().toList() : List.of());
            return ofFit && !fitted
                    ? Gallery.of(request.fit().bound(), options, request.notes())
                    : Gallery.of(request.fits(), options, request.progress(), request.notes());
        } else if (!request.has(BOUND, Request.SOURCE, Request.MODEL_FILE, Request.MODEL_TEXT)) {
            throw new InputException("Give at least one fit.");
        } else if (request.has(BOUND) && !namesColumn) {
            return Gallery.of(request.get(BOUND), request.options(), request.notes());
        }
        Model model = request.model();
        InputTable diary = request.diary();
        Optional<InputTable> subjects = request.subjects();
        BoundModel data = request.find(BOUND).orElseGet(() -> BoundModel.bind(model, diary, subjects, request.notes()));
        return Gallery.of(
                data,
                request.options()
                        .with(
                                SubjectColumns.TABLES,
                                Stream.concat(subjects.stream(), Stream.of(diary))
                                        .toList()),
                request.notes());
    }

    private static Command command(PictureKind kind) {
        Command.Builder command = Command.named(kind.word(), kind.help());
        if (kind.needsFit()) {
            command.takes(Request.FIT_FILES);
        } else {
            command.takes(Request.SOURCE.withHelp("A model file, or a fit, which holds its data."));
            command.takes(TableOptions.DATA.withHelp("The diary, after a model."))
                    .takes(TableOptions.OPTIONS);
        }
        Option<String> format = Destination.FORMAT.withHelp(
                "svg, png or pdf; or the picture's numbers as table, csv, json or arrow. Default: by the ending of --out, or svg.");
        return command.takes(Gallery.TITLE, Gallery.HIDE_IDS, format, Destination.OUT, FileContents.FORCE)
                .takes(kind.options())
                .gives(Output.PICTURE, request -> new Reply().picture(draw(kind, request)));
    }

    private static Reply plot(Request request) {
        String name = request.get(KIND);
        List<String> names =
                Stream.of(PictureKind.values()).map(PictureKind::word).toList();
        if (!names.contains(name)) {
            throw new InputException("There is no picture '" + name + "'." + Spelling.suggestion(name, names)
                    + " The pictures are " + String.join(", ", names) + ".");
        }
        PictureKind kind = PictureKind.valueOf(name.toUpperCase(Locale.ROOT));
        List<String> known = Stream.concat(kind.options().stream(), Stream.of(Gallery.TITLE, Gallery.HIDE_IDS))
                .map(Option::name)
                .toList();
        for (String option : request.get(GIVEN)) {
            if (!known.contains(option)
                    && !(option.equals(TableOptions.SUBJECTS.name())
                            && request.has(Arms.BY, PercentChange.BASELINE_RATE))) {
                throw new InputException("The picture '" + name + "' has no option '" + option + "'. It takes "
                        + String.join(", ", known.subList(0, known.size() - 1)) + " and "
                        + Gallery.HIDE_IDS.name() + ".");
            }
        }
        return new Reply().picture(draw(kind, request));
    }

    /** Decodes a PNG for R, which cannot: its height and width as big-endian ints, then each pixel as one, ABGR. */
    private static Reply pixels(Request request) {
        try {
            BufferedImage image = Optional.ofNullable(
                            ImageIO.read(request.get(Request.PATH).toFile()))
                    .orElseThrow(() -> new InputException("The picture's PNG is damaged. Draw it again."));
            int width = image.getWidth();
            int[] colours = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
            byte[] bytes = new byte[Integer.BYTES * (2 + colours.length)];
            ByteBuffer ints = ByteBuffer.wrap(bytes).putInt(image.getHeight()).putInt(width);
            for (int argb : colours) {
                ints.putInt(Integer.reverseBytes(Integer.rotateLeft(argb, Byte.SIZE)));
            }
            return new Reply().file("pixels", out -> out.write(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
