package org.mixhawkes.table.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;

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

    /** A typed column as the text that it would be written as. A date-time keeps its own day. */
    static TextCells spelled(Column column) {
        TextCells cells = of(column instanceof Column.Labels labels ? labels : Columns.written(column));
        boolean numbers = column instanceof Column.Numbers || column instanceof Column.Integers;
        return new TextCells(cells.codeCount, cells.written, cells.codes, code -> numbers);
    }

    /** One part under another. Equal cells of different parts keep different codes. */
    static TextCells stacked(List<TextCells> parts) {
        int[] firstCodes = new int[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            firstCodes[i + 1] = firstCodes[i] + parts.get(i).codeCount;
        }
        int[] partOfCode = new int[firstCodes[parts.size()]];
        for (int i = 0; i < parts.size(); i++) {
            Arrays.fill(partOfCode, firstCodes[i], firstCodes[i + 1], i);
        }
        return new TextCells(
                partOfCode.length,
                code -> parts.get(partOfCode[code]).written.apply(code - firstCodes[partOfCode[code]]),
                () -> IntStream.range(0, parts.size())
                        .flatMap(i -> IntStream.of(parts.get(i).codes.get()).map(code -> code + firstCodes[i]))
                        .toArray(),
                code -> parts.get(partOfCode[code]).storedAsNumber.test(code - firstCodes[partOfCode[code]]));
    }
}
