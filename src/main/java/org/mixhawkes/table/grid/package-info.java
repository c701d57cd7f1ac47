/**
 * Rows of cells gathered into columns, and the header found among them: what text files and workbooks share.
 *
 * <p>It may use {@code table} and {@code table.cells}.
 */
package org.mixhawkes.table.grid;
