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
public record ReadTable(InputTable table, Notes notes) {
    public static final Path FIXTURES = Path.of("src/test/resources/tables");

    public static ReadTable of(String text) {
        return of(text, ReadOptions.DEFAULT);
    }

    public static ReadTable of(String text, ReadOptions options) {
        return of(text.getBytes(StandardCharsets.UTF_8), options);
    }

    public static ReadTable of(byte[] bytes, ReadOptions options) {
        return of(new ByteArrayInputStream(bytes), options);
    }

    public static ReadTable of(InputStream in, ReadOptions options) {
        Notes notes = new Notes();
        return new ReadTable(TableFiles.read(in, "d.csv", options, notes), notes);
    }

    public static ReadTable of(Column... columns) {
        Notes notes = new Notes();
        return new ReadTable(InputTable.of(Table.of(columns), "data", notes), notes);
    }

    public static ReadTable fixture(String name) {
        Notes notes = new Notes();
        return new ReadTable(TableFiles.read(FIXTURES.resolve(name), ReadOptions.DEFAULT, notes), notes);
    }

    /** A column x beside a column of row numbers. Its cells are parted by ~ in the argument. */
    public static ReadTable column(String cells, char delimiter, ReadOptions options) {
        StringBuilder text = new StringBuilder("row" + delimiter + "x\n");
        for (String cell : cells.split("~", -1)) {
            text.append('1').append(delimiter).append('"').append(cell).append("\"\n");
        }
        return of(text.toString(), options);
    }

    public static ReadTable column(String cells) {
        return column(cells, ',', ReadOptions.DEFAULT);
    }

    public static List<String> fixtureNames() {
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

    public int index(String name) {
        return table.find(name).orElseThrow();
    }

    public Column values(String name) {
        return table.values(index(name));
    }

    public Column times(String name) {
        return table.times(index(name));
    }

    public double[] numbers(String name) {
        return table.numbers(index(name)).values();
    }

    public List<String> labels(String name) {
        return texts(table.labels(index(name)));
    }

    public static List<String> texts(Column column) {
        IntFunction<String> texts = Columns.texts(column);
        return IntStream.range(0, column.size()).mapToObj(texts).toList();
    }

    public String said() {
        return String.join("\n", notes.notes()) + String.join("\n", notes.warnings());
    }
}
