package org.mixhawkes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;

/** A diary, and perhaps a table with a row for each subject. Immutable. */
public final class Data {
    private final Function<Notes, InputTable> table;
    private final Optional<Data> subjects;
    private final List<Path> files;

    private Data(Function<Notes, InputTable> table, Optional<Data> subjects, List<Path> files) {
        this.table = table;
        this.subjects = subjects;
        this.files = files;
    }

    /** A file in any form that the command line reads. It is read each time that it is used. */
    public static Data of(Path file) {
        return of(file, new FileOptions());
    }

    public static Data of(Path file, FileOptions options) {
        ReadOptions parsed = options.parsed();
        return new Data(notes -> TableFiles.read(file, parsed, notes), Optional.empty(), List.of(file));
    }

    /** Copies the columns, so the caller may close {@code root} at once. Dictionary-encoded ones need a reader. */
    public static Data of(VectorSchemaRoot root) {
        return of(ArrowTables.read(root, null));
    }

    /** Copies every batch that is left. The caller closes {@code reader}. */
    public static Data of(ArrowReader reader) {
        return of(ArrowTables.read(reader));
    }

    /** This diary, with covariates from a table that has a row for each subject. */
    public Data withSubjects(Data baseline) {
        return new Data(table, Optional.of(baseline), files);
    }

    Optional<Data> subjects() {
        return subjects;
    }

    List<Path> files() {
        List<Path> all = new ArrayList<>(files);
        subjects.ifPresent(baseline -> all.addAll(baseline.files));
        return all;
    }

    InputTable table(Notes notes) {
        return table.apply(notes);
    }

    BoundModel bind(Model model, Notes notes) {
        return BoundModel.bind(model, table.apply(notes), subjects.map(baseline -> baseline.table.apply(notes)), notes);
    }

    private static Data of(Table copy) {
        return new Data(notes -> InputTable.of(copy, "the Arrow table", notes), Optional.empty(), List.of());
    }
}
