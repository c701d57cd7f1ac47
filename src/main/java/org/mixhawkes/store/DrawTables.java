package org.mixhawkes.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/** Turns a chain's draws into tables and back. One draw may fill several rows: one for each subject. */
final class DrawTables {

    private DrawTables() {}

    static Table toTable(List<double[]> draws, List<String> names, int rowsPerDraw) {
        return new Table(IntStream.range(0, names.size())
                .<Column>mapToObj(column -> {
                    double[] values = new double[draws.size() * rowsPerDraw];
                    Arrays.setAll(
                            values, row -> draws.get(row / rowsPerDraw)[row % rowsPerDraw * names.size() + column]);
                    return new Column.Numbers(names.get(column), values);
                })
                .toList());
    }

    /** Columns are found by name, so that a later release may order them otherwise. */
    static List<double[]> fromTable(Table table, List<String> names, int rowsPerDraw, int count) throws IOException {
        if (table.rowCount() != (long) count * rowsPerDraw) {
            throw new IOException("it does not hold the number of draws that its manifest gives");
        }
        List<double[]> draws = new ArrayList<>();
        for (int draw = 0; draw < count; draw++) {
            draws.add(new double[rowsPerDraw * names.size()]);
        }
        for (int column = 0; column < names.size(); column++) {
            if (!(table.column(names.get(column)) instanceof Column.Numbers numbers)) {
                throw new IOException("its draws of " + names.get(column) + " are not numbers");
            }
            for (int row = 0; row < numbers.size(); row++) {
                draws.get(row / rowsPerDraw)[row % rowsPerDraw * names.size() + column] = numbers.values()[row];
            }
        }
        return draws;
    }
}
