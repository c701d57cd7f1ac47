package org.mixhawkes.table.workbook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays out a sheet's rows, with each merged cell repeated down the rows that it covers. */
final class SheetRows {
    private record Merged(SheetCell cell, long lastLine) {}

    private final Map<Integer, Merged> open = new HashMap<>();

    /** The cells by column, null where there is none. A row with nothing of its own is empty, whatever covers it. */
    @Nullable
    SheetCell[] lay(int line, List<SheetCell> cells) {
        open.values().removeIf(merged -> merged.lastLine() < line);
        int width = 0;
        for (SheetCell cell : cells) {
            width = cell.text().isBlank() || open.containsKey(cell.column())
                    ? width
                    : Math.max(width, cell.column() + 1);
        }
        if (width == 0) {
            return new SheetCell[0];
        }
        for (int column : open.keySet()) {
            width = Math.max(width, column + 1);
        }
        SheetCell[] row = new SheetCell[width];
        for (SheetCell cell : cells) {
            if (!cell.text().isBlank() && !open.containsKey(cell.column())) {
                row[cell.column()] = cell;
                if (cell.rows() > 1) {
                    open.put(cell.column(), new Merged(cell, line + (cell.rows() - 1L)));
                }
            }
        }
        open.forEach((column, merged) -> row[column] = merged.cell());
        return row;
    }
}
