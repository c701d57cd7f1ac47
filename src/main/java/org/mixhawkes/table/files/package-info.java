/**
 * Reads a file in whichever format it is, and writes results.
 *
 * <p>It may use {@code table} and each format's package.
 */
package org.mixhawkes.table.files;
