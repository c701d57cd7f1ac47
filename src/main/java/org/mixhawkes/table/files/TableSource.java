package org.mixhawkes.table.files;

import java.nio.file.Path;
import java.util.Optional;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Notes;

/** A table as the value of an option. Nothing is read until a command asks for it. */
@FunctionalInterface
public interface TableSource {
    /** {@code name} is what messages call a table that has no file. */
    InputTable read(String name, ReadOptions options, Notes notes);

    /** The user's file, which no output may replace. */
    default Optional<Path> file() {
        return Optional.empty();
    }

    static TableSource of(Path file) {
        return of(file, (name, options, notes) -> TableFiles.read(file, options, notes));
    }

    static TableSource of(Path file, TableSource reader) {
        return new TableSource() {
            @Override
            public InputTable read(String name, ReadOptions options, Notes notes) {
                return reader.read(name, options, notes);
            }

            @Override
            public Optional<Path> file() {
                return Optional.of(file);
            }
        };
    }
}
