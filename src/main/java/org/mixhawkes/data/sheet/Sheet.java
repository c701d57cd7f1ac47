package org.mixhawkes.data.sheet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;

/** One of the user's tables with its rows grouped by subject. It remembers which columns the model used. */
public final class Sheet {
    private final InputTable table;
    private final Map<String, Column> used = new TreeMap<>();
    private final int[] first;
    private final int[] rows;

    /** {@code ids} has a code for every row, and {@code subjects} holds every id that a row has. */
    Sheet(InputTable table, Column.Labels ids, List<String> subjects) {
        this.table = table;
        int[] subjectOfCode = NumericCells.positions(ids.levels(), subjects);
        first = new int[subjects.size() + 1];
        for (int code : ids.codes()) {
            first[subjectOfCode[code] + 1]++;
        }
        for (int subject = 1; subject < first.length; subject++) {
            first[subject] += first[subject - 1];
        }
        int[] next = first.clone();
        rows = new int[ids.size()];
        for (int row = 0; row < rows.length; row++) {
            rows[next[subjectOfCode[ids.codes()[row]]]++] = row;
        }
    }

    /** A name pasted from a document may have hard spaces where the file has plain ones. */
    public static OptionalInt find(InputTable table, String name) {
        OptionalInt found = table.find(name);
        return found.isPresent() ? found : table.find(name.replace('\u00A0', ' '));
    }

    public InputTable table() {
        return table;
    }

    boolean uses(String column) {
        return used.containsKey(column);
    }

    void markUsed(Column column) {
        used.putIfAbsent(column.name(), column);
    }

    public int[] rowsOf(int subject) {
        return Arrays.copyOfRange(rows, first[subject], first[subject + 1]);
    }

    /** Puts the subject's rows in order of two keys, with missing values last, and returns them. */
    public int[] sort(int subject, IntToDoubleFunction key, IntToDoubleFunction tieBreak) {
        int[] own = rowsOf(subject);
        int ordered = 1;
        while (ordered < own.length && key.applyAsDouble(own[ordered - 1]) < key.applyAsDouble(own[ordered])) {
            ordered++;
        }
        if (ordered < own.length) {
            own = IntStream.of(own)
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(key::applyAsDouble)
                            .thenComparingDouble(tieBreak::applyAsDouble))
                    .mapToInt(Integer::intValue)
                    .toArray();
            System.arraycopy(own, 0, rows, first[subject], own.length);
        }
        return own;
    }

    public Used used() {
        return new Used(List.copyOf(used.values()), rows);
    }

    /** The columns that were used, and the order of subject and time, without the rest of the user's table. */
    public record Used(List<Column> columns, int[] order) {
        public Table table() {
            return new Table(columns.stream()
                    .map(column -> NumericCells.select(column, order))
                    .toList());
        }
    }
}
