/**
 * Reads a sheet of an Excel workbook.
 *
 * <p>It may use {@code table}, {@code table.cells} and {@code table.grid}.
 */
package org.mixhawkes.table.workbook;
