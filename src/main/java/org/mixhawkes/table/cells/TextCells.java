package org.mixhawkes.table.cells;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.mixhawkes.table.Column;

/**
 * A column of text that has not been interpreted yet.
 *
 * @param codeCount how many codes there are
 * @param written the cell that a code stands for, just as it was written
 * @param codes makes a new array with each row's code
 * @param storedAsNumber whether a workbook held the cell as a number, so that its point is surely a decimal point
 */
public record TextCells(
        int codeCount, IntFunction<String> written, Supplier<int[]> codes, IntPredicate storedAsNumber) {
    /** Missing values, and levels that no row has, become empty cells. */
    static TextCells of(Column.Labels labels) {
        int empty = labels.levels().size();
        BitSet used = new BitSet();
        for (int code : labels.codes()) {
            if (code >= 0) {
                used.set(code);
            }
        }
        Supplier<int[]> codes = () -> {
            int[] rows = labels.codes().clone();
            for (int row = 0; row < rows.length; row++) {
                rows[row] = rows[row] < 0 ? empty : rows[row];
            }
            return rows;
        };
        return new TextCells(empty + 1, code -> used.get(code) ? labels.levels().get(code) : "", codes, code -> false);
    }
}
