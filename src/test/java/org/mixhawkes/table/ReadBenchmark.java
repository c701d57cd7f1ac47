package org.mixhawkes.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;

/** The Java side of benchmarks/read_csv.py: prints the seconds taken to read a file and interpret every column. */
final class ReadBenchmark {
    private ReadBenchmark() {}

    public static void main(String[] arguments) {
        long start = System.nanoTime();
        InputTable table = TableFiles.read(Path.of(arguments[0]), ReadOptions.DEFAULT, new Notes());
        List<Column> columns = new ArrayList<>();
        for (int column = 0; column < table.names().size(); column++) {
            columns.add(table.values(column));
        }
        System.out.println((System.nanoTime() - start) / 1e9 + " " + new Table(columns).rowCount());
    }
}
