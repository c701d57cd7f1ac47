package org.mixhawkes.workflow.request;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.FitFile;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.workflow.Results;

/**
 * Turns fits and pictures into the tables, texts and files that a bridge can hold. A bridge sends a fit's bytes with
 * every call, so opened fits are kept by their digest for as long as memory allows, with their slow results.
 */
public final class Handover {
    private final Map<String, SoftReference<Posterior>> fits = new ConcurrentHashMap<>();

    /** Adds the fit in a bridge's file to those of the request. */
    public void lend(Request request, String name, Path file) {
        String digest = digest(file);
        Posterior fit =
                Optional.ofNullable(fits.get(digest)).map(SoftReference::get).orElseGet(() -> FitFile.read(file));
        fits.put(digest, new SoftReference<>(fit));
        request.options().add(Request.FITS, new Request.HeldFit(name, fit));
    }

    /** Adds to the reply's tables and texts, and writes its files into the folder. */
    public Map<String, Path> unpack(Reply reply, Path folder) {
        Map<String, Path> files = new LinkedHashMap<>();
        Drawing drawing = reply.drawing;
        if (drawing != null) {
            reply.text("title", drawing.title())
                    .text("caption", drawing.caption())
                    .text("svg", drawing.svg());
            reply.table("picture", drawing.table())
                    .file("png", out -> drawing.write(Drawing.Format.PNG, out))
                    .file("pdf", out -> drawing.write(Drawing.Format.PDF, out));
        }
        reply.files.forEach((name, bytes) -> {
            Path file = folder.resolve("result-" + files.size());
            AtomicFile.write(file, bytes);
            files.put(name, file);
        });
        Posterior fit = reply.fit;
        if (fit != null) {
            Path file = folder.resolve("result-" + files.size());
            FitFile.write(fit, file);
            fits.put(digest(file), new SoftReference<>(fit));
            files.put("fit", file);
            describe(fit, reply);
        }
        reply.last.run();
        return files;
    }

    /** What a bridge shows of a fit with no JVM. */
    private static void describe(Posterior fit, Reply reply) {
        reply.text("printed", Results.text(fit, Interval.DEFAULT));
        reply.text("model", fit.bound().modelText());
        reply.text("given_model", fit.bound().model().toString());
        reply.text("seed", Long.toString(fit.settings().seed()));
        reply.table("parameters", Table.of(Column.Labels.of("variable", Parameters.names(fit.problem()))));
        List<Diary> diaries =
                fit.problem().subjects().stream().map(Subject::diary).toList();
        Table summary = Results.summary(fit, Interval.DEFAULT);
        reply.table(
                "overview",
                Table.of(
                        integer("subjects", diaries.size()),
                        integer(
                                "events",
                                diaries.stream().mapToInt(Diary::events).sum()),
                        number(
                                "tracked_time",
                                diaries.stream().mapToDouble(Diary::trackedTime).sum()),
                        integer("chains", fit.chains()),
                        integer("draws", fit.drawsPerChain()),
                        number("max_rhat", defined(summary, "rhat").max().orElse(Double.NaN)),
                        number(
                                "min_ess_bulk",
                                defined(summary, "ess_bulk").min().orElse(Double.NaN)),
                        number(
                                "min_ess_tail",
                                defined(summary, "ess_tail").min().orElse(Double.NaN)),
                        new Column.Logicals(
                                "converged",
                                new byte[] {(byte) (fit.unconverged().isEmpty() ? 1 : 0)})));
    }

    /** A fixed parameter has no diagnostics. */
    private static DoubleStream defined(Table summary, String name) {
        return Arrays.stream(((Column.Numbers) summary.column(name)).values()).filter(value -> !Double.isNaN(value));
    }

    private static Column integer(String name, int value) {
        return new Column.Integers(name, new int[] {value});
    }

    private static Column number(String name, double value) {
        return new Column.Numbers(name, new double[] {value});
    }

    private static String digest(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java has SHA-256", impossible);
        }
    }
}
