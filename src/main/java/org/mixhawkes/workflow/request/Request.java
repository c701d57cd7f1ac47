package org.mixhawkes.workflow.request;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.table.files.TextFiles;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.SavedFit;

/** A caller's options, with the notes and progress of the call. Nothing is read until a command asks for it. */
public final class Request {
    public static final Path STANDARD_STREAM = Path.of("-");

    public static final Option<Path> MODEL_FILE =
            Option.of(Path.class, "model_file", "MODEL", "The model file.").as(Option.Form.ARGUMENT);
    public static final Option<String> MODEL_TEXT = Option.unlisted(String.class, "model_text");
    public static final Option<Model> MODEL = Option.unlisted(Model.class, "parsed_model");
    /** A file that holds a model or a fit, as the command decides. */
    public static final Option<Path> SOURCE = Option.of(
                    Path.class, "source", "MODEL|FIT", "A model file, or a file saved by fit --out.")
            .as(Option.Form.ARGUMENT);

    public static final Option<List<Path>> FIT_FILES = Option.list(
                    Path.class, "fit_files", "FIT", "Files saved by fit --out.")
            .as(Option.Form.ARGUMENTS);
    public static final Option<List<Path>> FIT_FILE =
            FIT_FILES.withHelp("A file saved by fit --out.").as(Option.Form.ARGUMENT);
    /** Fits that the caller holds, in order. */
    public static final Option<List<HeldFit>> FITS = Option.list(HeldFit.class, "held_fits", "", "");

    public static final Option<Path> PATH = Option.unlisted(Path.class, "path");

    private static final Option<String> PRIORS = Option.unlisted(String.class, "priors");
    private static final String STANDARD_INPUT = "standard input";

    public record HeldFit(String name, Posterior posterior) {}

    private final Options options;
    private final Notes notes;
    private final Progress progress;
    private final List<SavedFit> opened = new ArrayList<>();
    private @Nullable InputStream standardInput;
    private boolean inputTaken;

    public Request(Options options, Caller caller, Progress progress) {
        this.options = options;
        this.progress = progress;
        notes = new Notes(caller);
    }

    /** From Java, with no one to follow its progress. */
    public Request(Options options) {
        this(options, Caller.JAVA, Progress.NONE);
    }

    /** Runs a command's entry. Its faults, like its notes, name options as the caller does. */
    public <T> T answer(Function<Request, T> entry) {
        try {
            T result = entry.apply(this);
            opened.forEach(fit -> fit.saveKept(notes));
            return result;
        } catch (InputException fault) {
            throw notes.caller().spell(fault);
        }
    }

    public Options options() {
        return options;
    }

    public <T> T get(Option<T> option) {
        return options.get(option);
    }

    public <T> Optional<T> find(Option<T> option) {
        return options.find(option);
    }

    /** Whether any of these was given. */
    public boolean has(Option<?>... any) {
        return Stream.of(any).anyMatch(options::has);
    }

    public Notes notes() {
        return notes;
    }

    public Progress progress() {
        return progress;
    }

    /** Lets one input be {@code -}. */
    public void offerStandardInput(InputStream in) {
        standardInput = in;
    }

    public TableSource tableAt(Path file) {
        return !isStandardInput(file)
                ? TableSource.of(file)
                : TableSource.of(
                        file, (name, reading, told) -> TableFiles.read(takeInput(), STANDARD_INPUT, reading, told));
    }

    public boolean isStandardInput(Path file) {
        return standardInput != null && file.equals(STANDARD_STREAM);
    }

    /** The model, with the statements of {@code priors} after it. */
    public Model model() {
        return find(MODEL).orElseGet(() -> {
            Optional<Path> file = find(MODEL_FILE).or(() -> find(SOURCE));
            String text = file.map(this::text)
                    .or(() -> find(MODEL_TEXT))
                    .orElseThrow(() -> new InputException("model must be given."));
            String name = file.map(path -> isStandardInput(path) ? STANDARD_INPUT : path.toString())
                    .orElse("model");
            return Model.parse(text + find(PRIORS).map(lines -> "\n" + lines).orElse(""), name);
        });
    }

    public InputTable diary() {
        return TableOptions.diary(options, notes).orElseThrow(() -> new InputException("data must be given."));
    }

    public Optional<InputTable> subjects() {
        return TableOptions.subjects(options, notes);
    }

    public BoundModel bound() {
        return BoundModel.bind(model(), diary(), subjects(), notes);
    }

    /** Whether the caller holds its fits, and so was told their warnings when it got them. */
    public boolean holdsFits() {
        return has(FITS);
    }

    /** The fit of a command that takes one. */
    public Posterior fit() {
        return fits().values().iterator().next();
    }

    /** By name, in the order given. Files are opened at each call, and any costly result is later kept in them. */
    public Map<String, Posterior> fits() {
        Map<String, Posterior> fits = new LinkedHashMap<>();
        get(FITS).forEach(fit -> fits.put(fit.name(), fit.posterior()));
        List<Path> files = find(SOURCE).map(List::of).orElse(get(FIT_FILES));
        for (Path file : files) {
            long alike = files.stream()
                    .filter(other -> stem(other).equals(stem(file)))
                    .count();
            SavedFit saved = new SavedFit(file);
            opened.add(saved);
            if (fits.put(alike == 1 ? stem(file) : file.toString(), saved.posterior()) != null) {
                throw new InputException(file + " is given twice. Give each fit once.");
            }
        }
        return fits;
    }

    /** The user's files, which no output may replace. */
    public List<Path> inputFiles(List<Option<?>> declared) {
        Stream<Path> tables = declared.stream()
                .flatMap(option -> find(option).orElse(null) instanceof TableSource table
                        ? table.file().stream()
                        : Stream.empty());
        return Stream.of(find(MODEL_FILE).stream(), find(SOURCE).stream(), get(FIT_FILES).stream(), tables)
                .flatMap(files -> files)
                .map(file -> isStandardInput(file) ? Path.of("/dev/stdin") : file)
                .toList();
    }

    private String text(Path file) {
        if (!isStandardInput(file)) {
            if (FileContents.FIT.isIn(file)) {
                throw new InputException(
                        file
                                + " is a saved fit, but a model file is expected in its place. Give a model and its diary, or one fit alone where the command takes that.");
            }
            return TextFiles.read(file, Fitting.MAX_MODEL_BYTES);
        }
        try {
            // What is cut off here leaves a text that is still too long for the parser.
            return TextFiles.decode(takeInput().readNBytes(Fitting.MAX_MODEL_BYTES + 4), STANDARD_INPUT);
        } catch (IOException e) {
            throw new InputException("Cannot read standard input: " + e.getMessage() + ".", e);
        }
    }

    private InputStream takeInput() {
        if (inputTaken) {
            throw new InputException("Only one input can be '-', standard input. Give the others as files.");
        }
        inputTaken = true;
        return Objects.requireNonNull(standardInput);
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.fit$", "");
    }
}
