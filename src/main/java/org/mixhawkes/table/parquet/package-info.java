/**
 * Reads Parquet files, without Hadoop.
 *
 * <p>It may use {@code table}, {@code table.cells} and {@code table.arrow}.
 */
package org.mixhawkes.table.parquet;
