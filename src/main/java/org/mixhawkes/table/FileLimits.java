package org.mixhawkes.table;

import java.util.Locale;
import org.mixhawkes.text.InputException;

/** How large a file may be. docs/reference/limits.md states each of these. */
public final class FileLimits {
    public static final long BYTES = 2_000_000_000L;
    public static final int ROW_BYTES = 4_000_000;
    public static final long WORKBOOK_TEXT_BYTES = 100_000_000L;
    public static final int COLUMNS = 20_000;
    static final int ROWS = 50_000_000;
    public static final int LINES = 2 * ROWS;
    static final long CELLS = 250_000_000L;

    private FileLimits() {}

    public static void checkSize(String source, long bytes) {
        if (bytes > BYTES) {
            throw exceeded(source, BYTES, "bytes");
        }
    }

    public static void checkUnpackedSize(String source, long bytes) {
        if (bytes > BYTES) {
            throw exceeded(source, BYTES, "bytes once unpacked");
        }
    }

    public static void checkShape(String source, long rows, int columns) {
        if (columns > COLUMNS) {
            throw exceeded(source, COLUMNS, "columns");
        }
        if (rows > ROWS) {
            throw exceeded(source, ROWS, "rows");
        }
        if (rows * columns > CELLS) {
            throw exceeded(source, CELLS, "cells");
        }
    }

    public static InputException exceeded(String source, long limit, String unit) {
        return new InputException(String.format(
                Locale.ROOT,
                "%s is too large: the limit is %,d %s. Keep only the rows and columns that the model uses.",
                source,
                limit,
                unit));
    }
}
