package org.mixhawkes.table.workbook;

/**
 * A cell spelled as text, so that a column that mixes numbers, dates and text is read as in any file.
 *
 * @param column from 0
 * @param number whether it was stored as a number, so that its point is surely a decimal point
 * @param rows how many rows it covers, which is 1 unless it is merged
 */
record SheetCell(int column, String text, boolean number, int rows) {
    /** Programs that write formulas leave no result, an empty one or a zero, which must not pass for a value. */
    static final String UNCALCULATED = "#UNCALCULATED!";
}
