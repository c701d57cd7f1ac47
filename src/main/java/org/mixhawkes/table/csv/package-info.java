/**
 * Reads delimited text, and detects its layout.
 *
 * <p>It may use {@code table}, {@code table.cells} and {@code table.grid}.
 */
package org.mixhawkes.table.csv;
