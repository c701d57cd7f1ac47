package org.mixhawkes.gateway;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.report.Report;
import org.mixhawkes.report.ReportPlan;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.Gallery;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;
import org.mixhawkes.workflow.Version;

/** Pictures and reports. */
final class PictureCommands {
    private static final List<String> READING =
            List.of("na", "sheet", "subjects_sheet", "date_order", "decimal", "encoding", "delimiter");
    private static final List<String> INTERVAL = List.of("level", "interval");
    private static final List<String> CHECKS = List.of("replicates", "subject", "seed", "threads");
    private static final List<String> FORECAST = List.of(
            "horizon",
            "step",
            "cluster_events",
            "cluster_window",
            "level",
            "simulations",
            "set",
            "data",
            "subjects",
            "subject",
            "seed",
            "threads");
    private static final Map<String, Kind> KINDS = kinds();

    /** A picture, and the options that it takes. */
    private record Kind(List<String> options, BiFunction<Gallery, Request, Drawing> draw) {}

    private PictureCommands() {}

    /** The option {@code given} lists the arguments that the user passed, which must be those of the picture. */
    static void plot(Request request, Reply reply) {
        String name = request.options().text("kind").orElseThrow(() -> Options.missing("kind"));
        Kind kind = KINDS.get(name);
        if (kind == null) {
            throw new InputException("There is no picture '" + name + "'." + Spelling.suggestion(name, KINDS.keySet())
                    + " The pictures are " + String.join(", ", KINDS.keySet()) + ".");
        }
        List<String> known =
                Stream.concat(kind.options().stream(), Stream.of("hide_ids")).toList();
        for (String option : request.options().texts("given")) {
            if (!known.contains(option) && !(name.equals("forecast") && READING.contains(option))) {
                throw new InputException("The picture '" + name + "' has no option '" + option + "'. It takes "
                        + Words.list(known) + ".");
            }
        }
        Gallery gallery = gallery(request);
        gallery.warn(request.notes());
        put(kind.draw().apply(gallery, request), reply);
    }

    /** Gives the texts title, caption and svg, the file png, and the table "picture". */
    static void put(Drawing drawing, Reply reply) {
        reply.texts().put("title", drawing.title());
        reply.texts().put("caption", drawing.caption());
        reply.texts().put("svg", drawing.svg());
        reply.tables().put("picture", drawing.table());
        AtomicFile.write(reply.newFile("png"), out -> drawing.write(Drawing.Format.PNG, out));
    }

    static void report(Request request, Reply reply) {
        Path path = request.options().path("path").orElseThrow(() -> Options.missing("path"));
        AtomicFile.requireWritable(path, List.of());
        ReportPlan plan = new ReportPlan(
                PredictionCommands.checkPlan(request),
                ReportPlan.SlowPart.named(request.options().texts("without")),
                Version.current());
        String html = Report.html(gallery(request), plan, request.progress(), request.notes());
        AtomicFile.writeOrdinary(path, AtomicFile.text(html));
    }

    /** Decodes a PNG for R, which cannot: its height and width as big-endian ints, then each pixel as one, ABGR. */
    static void pixels(Request request, Reply reply) {
        try {
            Path png = request.options().path("path").orElseThrow(() -> Options.missing("path"));
            BufferedImage image = Optional.ofNullable(ImageIO.read(png.toFile()))
                    .orElseThrow(() -> new InputException("The picture's PNG is damaged. Draw it again."));
            int width = image.getWidth();
            int[] colours = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (2 + colours.length));
            bytes.putInt(image.getHeight()).putInt(width);
            for (int argb : colours) {
                bytes.putInt(Integer.reverseBytes(Integer.rotateLeft(argb, Byte.SIZE)));
            }
            Files.write(reply.newFile("pixels"), bytes.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Gallery gallery(Request request) {
        Options options = request.options();
        boolean ofData =
                options.text("model_file").or(() -> options.text("model_text")).isPresent();
        Gallery gallery = ofData ? Gallery.of(request.bound()) : Gallery.of(request.fits(), options.interval());
        return options.isSet("hide_ids") ? gallery.hidingIds() : gallery;
    }

    private static Checks checks(Gallery gallery, Request request) {
        return Checks.of(gallery.fits(), PredictionCommands.checkPlan(request), request.progress(), request.notes());
    }

    private static Drawing forecast(Gallery gallery, Request request) {
        return gallery.forecast(PredictionCommands.forecastPlan(request), request.progress(), request.notes());
    }

    private static Drawing sensitivity(Gallery gallery, Request request) {
        return gallery.sensitivity(
                PredictionCommands.factors(request),
                PredictionCommands.threads(request),
                request.progress(),
                request.notes());
    }

    private static Map<String, Kind> kinds() {
        Map<String, Kind> kinds = new LinkedHashMap<>();
        kinds.put(
                "diary",
                new Kind(
                        List.of("subject"),
                        (all, asked) -> all.diary(asked.options().texts("subject"))));
        kinds.put("rate", new Kind(List.of(), (all, asked) -> all.rate()));
        kinds.put("cohort", new Kind(List.of(), (all, asked) -> all.cohort()));
        kinds.put(
                "trace",
                new Kind(
                        List.of("variable"),
                        (all, asked) -> all.trace(asked.options().texts("variable"))));
        kinds.put(
                "rank",
                new Kind(
                        List.of("variable"),
                        (all, asked) -> all.rank(asked.options().texts("variable"))));
        kinds.put("forest", new Kind(INTERVAL, (all, asked) -> all.forest()));
        kinds.put("background", new Kind(INTERVAL, (all, asked) -> all.background()));
        kinds.put("decay", new Kind(INTERVAL, (all, asked) -> all.decay()));
        kinds.put("subjects", new Kind(INTERVAL, (all, asked) -> all.subjects()));
        kinds.put("groups", new Kind(CHECKS, (all, asked) -> all.groups(checks(all, asked))));
        kinds.put("statistics", new Kind(CHECKS, (all, asked) -> all.statistics(checks(all, asked))));
        kinds.put("trajectories", new Kind(CHECKS, (all, asked) -> all.trajectories(checks(all, asked))));
        kinds.put("residuals", new Kind(CHECKS, (all, asked) -> all.residuals(checks(all, asked))));
        kinds.put("forecast", new Kind(FORECAST, PictureCommands::forecast));
        kinds.put(
                "sensitivity",
                new Kind(List.of("factors", "level", "interval", "threads"), PictureCommands::sensitivity));
        return kinds;
    }
}
