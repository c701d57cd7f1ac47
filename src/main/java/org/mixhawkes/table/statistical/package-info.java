/**
 * Reads the data sets of SAS and SPSS.
 *
 * <p>It may use {@code table} and {@code table.arrow}.
 */
package org.mixhawkes.table.statistical;
