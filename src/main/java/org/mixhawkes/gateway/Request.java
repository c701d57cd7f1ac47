package org.mixhawkes.gateway;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TextFiles;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.Fitting;

/** What a bridge gave a job, with the job's notes and progress. Nothing is read until a command asks for it. */
final class Request implements AutoCloseable {
    private final Options options = new Options();
    private final Map<String, TableSource> tables = new HashMap<>();
    private final Map<String, Path> fitFiles = new LinkedHashMap<>();
    private final Notes notes = new Notes();
    private final Progress progress = new Progress();
    private final OpenFits openFits;

    Request(OpenFits openFits) {
        this.openFits = openFits;
    }

    void putTable(String name, TableSource source) {
        tables.put(name, source);
    }

    void putFit(String name, Path file) {
        fitFiles.put(name, file);
    }

    Options options() {
        return options;
    }

    Notes notes() {
        return notes;
    }

    Progress progress() {
        return progress;
    }

    /** From {@code model_file} or {@code model_text}, with the statements of {@code priors} after it. */
    Model model() {
        Optional<Path> file = options.path("model_file");
        String text = file.map(path -> TextFiles.read(path, Fitting.MAX_MODEL_BYTES))
                .or(() -> options.text("model_text"))
                .orElseThrow(() -> Options.missing("model"));
        String priors = options.text("priors").map(lines -> "\n" + lines).orElse("");
        return Model.parse(text + priors, file.map(Path::toString).orElse("model"));
    }

    /** The table "data", read with the reading options. */
    Optional<InputTable> diary() {
        return table("data", "sheet");
    }

    /** The table "subjects", read with the reading options. */
    Optional<InputTable> subjects() {
        return table("subjects", "subjects_sheet");
    }

    BoundModel bound() {
        return BoundModel.bind(model(), diary().orElseThrow(() -> Options.missing("data")), subjects(), notes);
    }

    /** The fit named "fit". */
    Posterior fit() {
        return openFits.read(Objects.requireNonNull(fitFiles.get("fit"), "The bridge sent no fit"));
    }

    /** Every fit, by name, in the order given. */
    Map<String, Posterior> fits() {
        Map<String, Posterior> fits = new LinkedHashMap<>();
        fitFiles.forEach((name, file) -> fits.put(name, openFits.read(file)));
        return fits;
    }

    /** The user's files, which no output may replace. */
    List<Path> inputFiles() {
        List<Path> files = new ArrayList<>(options.path("model_file").stream().toList());
        for (TableSource source : tables.values()) {
            if (source instanceof TableSource.UserFile file) {
                files.add(Options.toPath(file.path()));
            }
        }
        return files;
    }

    private Optional<InputTable> table(String name, String sheetOption) {
        return Optional.ofNullable(tables.get(name)).map(source -> source.read(name, reading(sheetOption), notes));
    }

    private ReadOptions reading(String sheetOption) {
        return ReadOptions.parse(
                options.texts("na").stream()
                        .flatMap(codes -> Arrays.stream(codes.split(",", -1)))
                        .toList(),
                options.text(sheetOption).orElse(null),
                options.text("date_order").orElse(null),
                options.text("decimal").orElse(null),
                options.text("encoding").orElse(null),
                options.text("delimiter").orElse(null));
    }

    @Override
    public void close() {
        tables.values().forEach(TableSource::release);
        tables.clear();
    }
}
