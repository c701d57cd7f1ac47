package org.mixhawkes.gateway;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;

/** One of the ways in which a table reaches a job. */
interface TableSource {
    /** {@code name} is what messages call a table that has no file. */
    InputTable read(String name, ReadOptions options, Notes notes);

    /** Gives back whatever the bridge lent. */
    default void release() {}

    record UserFile(String path) implements TableSource {
        @Override
        public InputTable read(String name, ReadOptions options, Notes notes) {
            return TableFiles.read(Options.toPath(path), options, notes);
        }
    }

    record Stream(Path file) implements TableSource {
        @Override
        public InputTable read(String name, ReadOptions options, Notes notes) {
            try (BufferAllocator allocator = new RootAllocator();
                    FileChannel channel = FileChannel.open(file);
                    ArrowReader reader = new MappedStreamReader(channel, allocator)) {
                return InputTable.of(ArrowTables.read(reader), name, options, notes);
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
    }

    record Copy(CopiedTable table) implements TableSource {
        @Override
        public InputTable read(String name, ReadOptions options, Notes notes) {
            return InputTable.of(table.toTable(), name, options, notes);
        }
    }
}
