package org.mixhawkes.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.ChainRecord;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Run;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/** Saves and opens fits and checkpoints, in the format of docs/reference/fit-file.md. Every later release must read it. */
public final class FitFile {
    private static final String MODEL = "model.hawkes";
    private static final String ENCODING = "encoding.json";
    private static final String DIARY = "data/diary.arrow";
    private static final String SUBJECTS = "data/subjects.arrow";
    private static final String SUBJECT_ORDER = "draws/subject-order.arrow";
    private static final String KEPT = "kept/";
    private static final String ARROW = ".arrow";

    @FunctionalInterface
    private interface Reader<T> {
        T read(Archive archive) throws IOException;
    }

    private FitFile() {}

    public static void write(Posterior posterior, Path path) {
        Map<String, AtomicFile.Content> contents = contents(posterior.run());
        posterior.keptTables().forEach((name, table) -> contents.put(KEPT + name + ARROW, arrow(() -> table)));
        Archive.write(path, manifest(posterior.run()).put("finished", true), contents);
    }

    public static void writeCheckpoint(Run run, Path path) {
        Archive.write(path, manifest(run).put("finished", false), contents(run));
    }

    public static Posterior read(Path path) {
        return open(path, archive -> {
            if (!archive.manifest().required("finished").asBoolean()) {
                throw new InputException(path + " is the checkpoint of an unfinished fit. Finish it by repeating the "
                        + Caller.phrase("`fit` command", "call of mixhawkes()", "call of fit()", "fit") + " with "
                        + Caller.option("resume") + ".");
            }
            Run run = run(archive);
            long sweeps = run.settings().sweepsFor(Math.max(1, run.drawsBegun()));
            int stride = run.chains().get(0).stride();
            if (run.chains().stream().anyMatch(chain -> chain.sweeps() != sweeps || chain.stride() != stride)) {
                throw new IOException("its chains are unfinished");
            }
            Posterior posterior = new Posterior(run);
            for (String name : archive.names()) {
                if (name.startsWith(KEPT) && name.endsWith(ARROW)) {
                    Table table = table(archive, name);
                    posterior.kept(name.substring(KEPT.length(), name.length() - ARROW.length()), () -> table);
                }
            }
            return posterior;
        });
    }

    /** Reads a checkpoint or a finished fit, in order to go on with it. */
    public static Run readRun(Path path) {
        return open(path, FitFile::run);
    }

    private static <T> T open(Path path, Reader<T> reader) {
        try (Archive archive = Archive.open(path)) {
            return reader.read(archive);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(
                    path + " is damaged: it was cut short or altered (" + e.getMessage()
                            + "). Restore it from a copy, or fit again.",
                    e);
        }
    }

    private static ObjectNode manifest(Run run) {
        Settings settings = run.settings();
        ObjectNode manifest = Archive.newManifest()
                .put("release", run.release())
                .put("sampler", settings.sampler().name().toLowerCase(Locale.ROOT))
                .put("seed", Long.toString(settings.seed()))
                .put("warmup", settings.warmup())
                .put("thin", settings.thin())
                .put("state_version", Sampler.STATE_VERSION);
        settings.draws().ifPresent(draws -> manifest.put("draws", draws));
        ArrayNode chains = manifest.putArray("chains");
        for (ChainRecord chain : run.chains()) {
            chains.addObject().put("sweeps", chain.sweeps()).put("subject_stride", chain.stride());
        }
        run.warnings().forEach(manifest.putArray("warnings")::add);
        return manifest;
    }

    /** Each table is made only as it is written, so that one at a time is in memory. */
    private static Map<String, AtomicFile.Content> contents(Run run) {
        BoundModel bound = run.bound();
        List<String> names = Parameters.allNames(bound.problem());
        List<String> ids = ids(bound.problem());
        Map<String, AtomicFile.Content> contents = new LinkedHashMap<>();
        contents.put(MODEL, AtomicFile.text(bound.model().toString()));
        contents.put(ENCODING, AtomicFile.text(bound.encodingJson()));
        contents.put(DIARY, arrow(bound::diaryTable));
        bound.subjectsTable().ifPresent(table -> contents.put(SUBJECTS, arrow(() -> table)));
        contents.put(SUBJECT_ORDER, arrow(() -> Table.of(Column.Labels.of("subject", ids))));
        for (int number = 0; number < run.chains().size(); number++) {
            ChainRecord chain = run.chains().get(number);
            contents.put(populationEntry(number), arrow(() -> DrawTables.toTable(chain.draws(), names, 1)));
            contents.put(
                    subjectsEntry(number),
                    arrow(() -> DrawTables.toTable(
                            chain.subjectDraws(), SubjectDraws.columns(bound.problem()), ids.size())));
            if (chain.state().length > 0) {
                contents.put(stateEntry(number), out -> out.write(chain.state()));
            }
        }
        return contents;
    }

    private static Run run(Archive archive) throws IOException {
        JsonNode manifest = archive.manifest();
        Settings settings = new Settings(
                Sampler.valueOf(manifest.required("sampler").asText().toUpperCase(Locale.ROOT)),
                atLeast(1, manifest.required("chains").size()),
                atLeast(0, manifest.required("warmup").asInt()),
                manifest.has("draws")
                        ? OptionalInt.of(atLeast(1, manifest.get("draws").asInt()))
                        : OptionalInt.empty(),
                atLeast(1, manifest.required("thin").asInt()),
                Long.parseLong(manifest.required("seed").asText()));
        BoundModel bound = BoundModel.rebind(
                Model.parse(archive.string(MODEL), MODEL),
                archive.string(ENCODING),
                table(archive, DIARY),
                archive.names().contains(SUBJECTS) ? Optional.of(table(archive, SUBJECTS)) : Optional.empty());
        if (!(table(archive, SUBJECT_ORDER).column("subject") instanceof Column.Labels order
                && order.levels().equals(ids(bound.problem())))) {
            throw new IOException("its draws are not of the subjects in its data");
        }
        List<ChainRecord> chains = new ArrayList<>();
        for (int number = 0; number < settings.chains(); number++) {
            chains.add(chain(archive, number, settings, bound.problem()));
        }
        List<String> warnings = new ArrayList<>();
        manifest.required("warnings").forEach(warning -> warnings.add(warning.asText()));
        return new Run(bound, settings, manifest.required("release").asText(), warnings, chains);
    }

    private static ChainRecord chain(Archive archive, int number, Settings settings, Problem problem)
            throws IOException {
        JsonNode listing = archive.manifest().required("chains").required(number);
        long sweeps = listing.required("sweeps").asLong();
        int stride = atLeast(1, listing.required("subject_stride").asInt());
        int draws = (int) (Math.max(0, sweeps - settings.warmup()) / settings.thin());
        boolean usableState = archive.manifest().required("state_version").asInt() == Sampler.STATE_VERSION
                && archive.names().contains(stateEntry(number));
        return new ChainRecord(
                sweeps,
                DrawTables.fromTable(table(archive, populationEntry(number)), Parameters.allNames(problem), 1, draws),
                stride,
                DrawTables.fromTable(
                        table(archive, subjectsEntry(number)),
                        SubjectDraws.columns(problem),
                        problem.subjects().size(),
                        (draws + stride - 1) / stride),
                usableState ? archive.bytes(stateEntry(number)) : new byte[0]);
    }

    private static int atLeast(int least, int value) throws IOException {
        if (value < least) {
            throw new IOException("its manifest has an impossible setting");
        }
        return value;
    }

    private static List<String> ids(Problem problem) {
        return problem.subjects().stream().map(Subject::id).toList();
    }

    private static AtomicFile.Content arrow(Supplier<Table> table) {
        return out -> ArrowFiles.write(table.get(), out);
    }

    private static Table table(Archive archive, String name) throws IOException {
        return ArrowFiles.fromBytes(archive.bytes(name));
    }

    private static String populationEntry(int chain) {
        return "draws/population-" + (chain + 1) + ARROW;
    }

    private static String subjectsEntry(int chain) {
        return "draws/subjects-" + (chain + 1) + ARROW;
    }

    private static String stateEntry(int chain) {
        return "state/chain-" + (chain + 1) + ".bin";
    }
}
