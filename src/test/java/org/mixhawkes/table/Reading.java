package org.mixhawkes.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;

/** A table read for a test, with what was said of it. */
record Reading(InputTable table, Notes notes) {
    static final Path FIXTURES = Path.of("src/test/resources/tables");

    static Reading of(String text) {
        return of(text, ReadOptions.DEFAULT);
    }

    static Reading of(String text, ReadOptions options) {
        return of(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static Reading of(byte[] bytes, ReadOptions options) {
        return of(new ByteArrayInputStream(bytes), options);
    }

    static Reading of(InputStream in, ReadOptions options) {
        Notes notes = new Notes();
        return new Reading(TableFiles.read(in, "d.csv", options, notes), notes);
    }

    static Reading of(Column... columns) {
        Notes notes = new Notes();
        return new Reading(InputTable.of(Table.of(columns), "data", notes), notes);
    }

    static Reading fixture(String name) {
        Notes notes = new Notes();
        return new Reading(TableFiles.read(FIXTURES.resolve(name), ReadOptions.DEFAULT, notes), notes);
    }

    /** A column x beside a column of row numbers. Its cells are parted by ~ in the argument. */
    static Reading column(String cells, char delimiter, ReadOptions options) {
        StringBuilder text = new StringBuilder("row" + delimiter + "x\n");
        for (String cell : cells.split("~", -1)) {
            text.append('1').append(delimiter).append('"').append(cell).append("\"\n");
        }
        return of(text.toString(), options);
    }

    static Reading column(String cells) {
        return column(cells, ',', ReadOptions.DEFAULT);
    }

    static List<String> fixtureNames() {
        try (Stream<Path> files = Files.list(FIXTURES)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .filter(name -> !name.endsWith(".py"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int index(String name) {
        return table.find(name).orElseThrow();
    }

    Column values(String name) {
        return table.values(index(name));
    }

    Column times(String name) {
        return table.times(index(name));
    }

    double[] numbers(String name) {
        return table.numbers(index(name)).values();
    }

    List<String> labels(String name) {
        return texts(table.labels(index(name)));
    }

    static List<String> texts(Column column) {
        IntFunction<String> texts = Columns.texts(column);
        return IntStream.range(0, column.size()).mapToObj(texts).toList();
    }

    String said() {
        return String.join("\n", notes.notes()) + String.join("\n", notes.warnings());
    }
}
