package org.mixhawkes.table.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Encodings;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Origin;
import org.mixhawkes.table.cells.SourceColumn;
import org.mixhawkes.table.cells.SourceTable;
import org.mixhawkes.table.cells.TextCells;
import org.mixhawkes.table.cells.TextColumn;
import org.mixhawkes.table.cells.WrittenColumn;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Gathers the cells of a text file or a sheet, row by row, into a table. */
public final class CellGrid {
    private static final Pattern TOTAL = Pattern.compile("(grand |sub)?totals?:?|sum|summe|gesamt");

    private final String source;
    private final List<String> names;
    private final RowPlaces places;
    private final CellPool[] pools;
    private final RowCodes[] codes;
    private final BitSet[] storedAsNumber;
    private final int[] lastCodes;

    /** For each column, the first row that ends before it, or -1. */
    private final int[] firstShortRow;

    /** For each column with a merged cell, the first row that has one. */
    private final Map<Integer, Integer> firstMergedRow = new HashMap<>();

    /** The unit is "line" or "row". */
    public CellGrid(String source, String unit, Header.Row header) {
        FileLimits.checkShape(source, 0, header.width());
        this.source = source;
        names = header.cells().subList(0, header.width());
        places = new RowPlaces(source + ", " + unit + " ");
        pools = new CellPool[names.size()];
        codes = new RowCodes[names.size()];
        storedAsNumber = new BitSet[names.size()];
        lastCodes = new int[names.size()];
        firstShortRow = new int[names.size()];
        Arrays.setAll(pools, column -> new CellPool());
        Arrays.setAll(codes, column -> new RowCodes());
        Arrays.setAll(storedAsNumber, column -> new BitSet());
        Arrays.fill(firstShortRow, -1);
    }

    public int width() {
        return pools.length;
    }

    public CellPool pool(int column) {
        return pools[column];
    }

    public void startRow(int line) {
        places.add(line);
        FileLimits.checkShape(source, places.rowCount(), pools.length);
    }

    public void add(int column, int code) {
        codes[column].add(code);
        lastCodes[column] = code;
    }

    public void markAsNumber(int column, int code) {
        storedAsNumber[column].set(code);
    }

    /** The current row's cell is one that covers several rows. */
    public void markMerged(int column) {
        firstMergedRow.putIfAbsent(column, places.rowCount() - 1);
    }

    /** The current row has no cell, not even an empty one, from this column on. */
    public void markShort(int cellCount) {
        for (int column = cellCount; column < pools.length && firstShortRow[column] < 0; column++) {
            firstShortRow[column] = places.rowCount() - 1;
        }
    }

    public InputTable table(Origin.Dialect dialect, ReadOptions options, Notes notes) {
        Origin origin = new Origin(source, places::place, dialect, options, notes);
        List<TextColumn> texts = new ArrayList<>();
        List<SourceColumn> columns = new ArrayList<>();
        for (int i = 0; i < pools.length; i++) {
            int index = i;
            CellPool pool = pools[i];
            TextCells cells = new TextCells(
                    pool.size(),
                    code -> Encodings.utf8OrWestern(pool.cell(code)),
                    codes[i]::toArray,
                    storedAsNumber[i]::get);
            TextColumn text = new TextColumn(names.get(i), cells, origin);
            texts.add(text);
            // Columns with no name, such as row numbers or the margin of a sheet, cannot be asked for.
            if (!text.name().isEmpty()) {
                columns.add(new WrittenColumn(text, texts, () -> check(index, text)));
            }
        }
        refuseTotals(texts);
        return new SourceTable(origin, places.rowCount(), columns);
    }

    private void check(int index, TextColumn column) {
        if (firstShortRow[index] >= 0) {
            throw new InputException(places.place(firstShortRow[index]) + " has too few cells: it ends before column "
                    + CellText.quoted(column.name()) + ". Complete the row or remove it, and check that the file is"
                    + " whole.");
        }
        Integer merged = firstMergedRow.get(index);
        if (merged != null) {
            column.origin()
                    .notes()
                    .note(
                            places.place(merged) + ": column " + CellText.quoted(column.name())
                                    + " has merged cells. Each was read on every row that it covers, so a merged count would count more than once.");
        }
        if (!pools[index].isAscii()) {
            checkEncoding(pools[index], column);
        }
    }

    private static void checkEncoding(CellPool pool, TextColumn column) {
        boolean reported = false;
        for (int code = 0; code < column.codeCount(); code++) {
            if (Encodings.utf8(pool.cell(code)) != null) {
                continue;
            }
            if (!Encodings.looksWestern(column.cells().written().apply(code))) {
                throw column.fault(
                        code,
                        "is in neither UTF-8 nor Windows-1252. Name the file's encoding with "
                                + Caller.option("encoding") + ", such as"
                                + " windows-1251 or shift_jis, or save it in UTF-8.");
            }
            if (!reported) {
                column.origin()
                        .notes()
                        .note(column.about() + " is not in UTF-8, and was read as Windows-1252. If "
                                + column.quoted(code) + " looks wrong, give " + Caller.option("encoding") + ".");
                reported = true;
            }
        }
    }

    /** A last row of totals would pass for one more subject, with as many events as all the rest. */
    private void refuseTotals(List<TextColumn> columns) {
        for (int i = 0; i < columns.size() && places.rowCount() > 1; i++) {
            TextColumn column = columns.get(i);
            int last = lastCodes[i];
            String text = column.text(last);
            if (text == null) {
                continue;
            }
            if (TOTAL.matcher(CellText.folded(text)).matches()
                    && Arrays.stream(codes[i].toArray())
                                    .filter(code -> code == last)
                                    .count()
                            == 1) {
                throw column.fault(last, "marks a row of totals, which is not data. Remove the row.");
            }
            return;
        }
    }
}
