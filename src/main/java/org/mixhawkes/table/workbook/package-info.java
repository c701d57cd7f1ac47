/**
 * Reads a sheet of a workbook: .xlsx, .xls or .ods.
 *
 * <p>It may use {@code table}, {@code table.cells} and {@code table.grid}.
 */
package org.mixhawkes.table.workbook;
