package org.mixhawkes;

import java.nio.file.Path;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.request.Request;

/** A diary, and perhaps a table with a row for each subject. Immutable. */
public final class Data {
    private final TableSource table;
    private final Options subjects;

    private Data(TableSource table, Options subjects) {
        this.table = table;
        this.subjects = subjects;
    }

    /** A file in any form that the command line reads. It is read each time that it is used. */
    public static Data of(Path file) {
        return of(file, new FileOptions());
    }

    public static Data of(Path file, FileOptions options) {
        ReadOptions own = options.parsed();
        return new Data(
                TableSource.of(file, (name, unused, notes) -> TableFiles.read(file, own, notes)), new Options());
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
        return new Data(table, baseline.asSubjects());
    }

    Options asSubjects() {
        return new Options().set(TableOptions.SUBJECTS, table);
    }

    Options asDiary() {
        return subjects.with(TableOptions.DATA, table);
    }

    Options under(Model model) {
        return asDiary().set(Request.MODEL, model);
    }

    private static Data of(Table copy) {
        return new Data((name, unused, notes) -> InputTable.of(copy, "the Arrow table", notes), new Options());
    }
}
