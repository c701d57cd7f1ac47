/**
 * A user's cells as numbers, dates, labels or truth values, with each doubt settled from the whole column.
 *
 * <p>It may use {@code table}, and knows no file format.
 */
package org.mixhawkes.table.cells;
