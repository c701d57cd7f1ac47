/**
 * Tables of typed columns in primitive arrays, and the settings for reading them.
 *
 * <p>It may use {@code text}, and none of its own sub-packages.
 */
package org.mixhawkes.table;
