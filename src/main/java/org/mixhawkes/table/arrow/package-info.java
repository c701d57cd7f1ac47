/**
 * Tables to and from Arrow, in memory and in files.
 *
 * <p>It may use {@code table}.
 */
package org.mixhawkes.table.arrow;
