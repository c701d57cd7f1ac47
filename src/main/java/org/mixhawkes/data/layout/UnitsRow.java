package org.mixhawkes.data.layout;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.NumberSyntax;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.table.cells.SourceTable;
import org.mixhawkes.table.cells.WrittenDate;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** A second header row, such as {@code ,days,seizures/day}: words over columns of numbers or dates, and no value anywhere. */
final class UnitsRow {
    /** How many rows under it show what a column holds. */
    private static final int SAMPLE = 20;

    private UnitsRow() {}

    /** The table without that row, which in a folder each file may have. */
    static InputTable skipped(InputTable table, Notes notes) {
        if (!(table instanceof SourceTable) || table.rowCount() < 2) {
            return table;
        }
        int[] files = files(table);
        BitSet units = new BitSet();
        String example = "";
        for (int row = 0; row < files.length; row++) {
            Optional<String> unit = row == 0 || files[row] != files[row - 1] ? unit(table, row) : Optional.empty();
            if (unit.isPresent()) {
                example = units.isEmpty() ? unit.get() : example;
                units.set(row);
            }
        }
        if (units.isEmpty()) {
            return table;
        }
        notes.note(table.place(units.nextSetBit(0)) + " has words such as " + CellText.quoted(example)
                + " where the rows below have"
                + " numbers or dates. It was taken for a row of units, and skipped"
                + (units.cardinality() > 1
                        ? ", as in " + Words.count(units.cardinality() - 1, "other file") + "."
                        : "."));
        return Reshaped.rows(
                table,
                IntStream.range(0, files.length).filter(row -> !units.get(row)).toArray());
    }

    private static int[] files(InputTable table) {
        try {
            return table.fileNames("").map(Column.Labels::codes).orElseGet(() -> new int[table.rowCount()]);
        } catch (InputException sameNames) {
            // That is a fault only if the names are the subjects, and is reported then.
            return new int[table.rowCount()];
        }
    }

    private static Optional<String> unit(InputTable table, int row) {
        InputTable sample = Reshaped.quiet(Reshaped.rows(
                table,
                IntStream.range(row, Math.min(table.rowCount(), row + SAMPLE + 1))
                        .toArray()));
        Optional<String> unit = Optional.empty();
        for (int column = 0; column < sample.names().size(); column++) {
            Optional<Column.Labels> cells =
                    ColumnSurvey.labels(sample, column).filter(labels -> labels.codes()[0] >= 0);
            if (cells.isEmpty()) {
                continue;
            }
            List<String> texts = IntStream.of(cells.get().codes())
                    .filter(code -> code >= 0)
                    .mapToObj(cells.get().levels()::get)
                    .toList();
            String first = texts.get(0);
            List<String> below = texts.subList(1, texts.size());
            boolean overValues = !below.isEmpty()
                    && 2 * below.stream().filter(UnitsRow::isValue).count() > below.size();
            // A label that the rows below repeat, or one with a digit such as P01, shows a row of data.
            if (isValue(first) || (!overValues && (below.contains(first) || first.matches(".*\\d.*")))) {
                return Optional.empty();
            }
            unit = overValues && unit.isEmpty() ? Optional.of(first) : unit;
        }
        return unit;
    }

    private static boolean isValue(String text) {
        return NumberSyntax.isNumber(text) || WrittenDate.parse(text) != null || TimeOfDay.isWritten(text);
    }
}
