package org.mixhawkes.table.grid;

import java.util.Arrays;

/** The line of a file that each row came from. Only the jumps are kept: a title, an empty line, a cell of two lines. */
final class RowPlaces {
    private final String prefix;
    private int[] jumpRows = new int[4];
    private int[] jumpLines = new int[4];
    private int jumps;
    private int rows;
    private int lastLine = -1;

    /** A place is the prefix, such as "diary.csv, line ", and then a number. */
    RowPlaces(String prefix) {
        this.prefix = prefix;
    }

    void add(int line) {
        if (line != lastLine + 1) {
            if (jumps == jumpRows.length) {
                jumpRows = Arrays.copyOf(jumpRows, 2 * jumps);
                jumpLines = Arrays.copyOf(jumpLines, 2 * jumps);
            }
            jumpRows[jumps] = rows;
            jumpLines[jumps++] = line;
        }
        lastLine = line;
        rows++;
    }

    int rowCount() {
        return rows;
    }

    String place(int row) {
        int found = Arrays.binarySearch(jumpRows, 0, jumps, row);
        int jump = found >= 0 ? found : -found - 2;
        return prefix + (jumpLines[jump] + row - jumpRows[jump]);
    }
}
